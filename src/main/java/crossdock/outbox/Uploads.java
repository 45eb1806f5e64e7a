package crossdock.outbox;

import crossdock.store.Store;
import java.util.Optional;

/** How far each output has come that is published on another machine. */
public final class Uploads {
  private final Store store;

  /**
   * A file that is whole on its server.
   *
   * @param staged its temporary name; empty once it is known to have got its final one
   * @param target its final name
   */
  public record Upload(String staged, String target) {}

  public Uploads(Store store) {
    this.store = store;
  }

  /** {@code key} is the same whenever that input makes the output again. */
  public Optional<Upload> find(String receipt, String key) {
    return store.one(
        "publication",
        row -> new Upload(row.getString("staged"), row.getString("target")),
        receipt,
        key);
  }

  public void save(String receipt, String key, Upload upload) {
    store.update(
        "save-publication",
        receipt,
        key,
        Publications.Role.OUTPUT,
        upload.staged(),
        upload.target());
  }
}
