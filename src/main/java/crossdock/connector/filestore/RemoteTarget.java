package crossdock.connector.filestore;

import crossdock.outbox.Publications;
import crossdock.outbox.Uploads;
import crossdock.store.UnavailableException;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.locks.Lock;

/** Publishes on a server by renaming. The final name is stored before the file gets it. */
public abstract class RemoteTarget implements FilePublisher.Target {
  private final FileStore store;
  private final Uploads uploads;
  private final Lock naming;

  /**
   * {@code naming} is held from finding a name free until the file has it, by all of an endpoint's
   * uploads.
   */
  protected RemoteTarget(FileStore store, Uploads uploads, Lock naming) {
    this.store = store;
    this.uploads = uploads;
    this.naming = naming;
  }

  /** Does what follows a publication, such as writing a done file. A crash may repeat it. */
  protected abstract void afterPublishing(String path) throws IOException;

  @Override
  public Optional<String> finishEarlier(Publications.Slot slot) throws IOException {
    Uploads.Upload earlier = uploads.find(slot.receipt(), slot.key()).orElse(null);
    if (earlier == null) {
      return Optional.empty();
    }
    String path = earlier.target().substring(earlier.target().indexOf('/') + 1);
    if (earlier.staged().isEmpty()) {
      return Optional.of(path);
    }
    // A rename that was not heard of has taken place if only the final name is there. If neither
    // is, the file may have been cleared away unpublished, and a repeat is better than a loss.
    // A user's temporary name proves nothing, since other files get it too.
    boolean ownName = earlier.staged().equals(stagingName(slot, path));
    return ownName && !store.has(earlier.staged()) && store.has(path)
        ? Optional.of(finish(slot, path))
        : Optional.empty();
  }

  @Override
  public String stagingName(Publications.Slot slot, String wanted) {
    return FileStore.beside(wanted, ".crossdock-" + slot.key() + ".tmp");
  }

  @Override
  public String publish(Publications.Slot slot, String staged, String wanted) throws IOException {
    String path;
    naming.lock();
    try {
      path = store.freeName(wanted, slot.receipt());
      uploads.save(slot.receipt(), slot.key(), new Uploads.Upload(staged, store.nameOf(path)));
      store.move(staged, path);
    } catch (IOException | UnavailableException e) {
      FilePublisher.discard(this, staged, e);
      throw e;
    } finally {
      naming.unlock();
    }
    return finish(slot, path);
  }

  private String finish(Publications.Slot slot, String path) throws IOException {
    afterPublishing(path);
    uploads.save(slot.receipt(), slot.key(), new Uploads.Upload("", store.nameOf(path)));
    return path;
  }
}
