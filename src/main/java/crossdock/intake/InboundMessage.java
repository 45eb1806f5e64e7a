package crossdock.intake;

import crossdock.deadletter.StoredMessage;
import crossdock.receipt.Claim;
import crossdock.receipt.Origin;
import crossdock.store.Ids;
import java.io.IOException;
import java.time.Duration;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A message as its source hands it over. Unless the source says otherwise, it cannot be known again
 * after a crash, cannot change, and becomes a dead letter if its route fails.
 */
public final class InboundMessage {
  private final String source;
  private final String name;
  private final StoredMessage content;
  private String sender = "";
  private String sha256 = "";
  private @Nullable Claim claim;
  private KeyReuse keyReuse = KeyReuse.NEW_IF_CHANGED;
  private boolean keptBySender;
  private BooleanSupplier unchanged = () -> true;
  private @Nullable String replayOf;
  private @Nullable Duration longestWait;

  /** What it means when a claim's key is already on a receipt that nobody is working on. */
  public enum KeyReuse {
    /** With the same fingerprint it is the same input, and with another a new one. */
    NEW_IF_CHANGED,
    /** With the same fingerprint it is the same input, and with another it is refused. */
    REFUSED_IF_CHANGED,
    /**
     * It is the same input only if that is unfinished, since the source knows this one to be new.
     */
    NEW_IF_ENDED
  }

  /**
   * Describes a message.
   *
   * @param source the endpoint, as receipts name it
   * @param name what receipts and errors call the input
   */
  public InboundMessage(String source, String name, StoredMessage content) {
    this.source = source;
    this.name = name;
    this.content = content;
  }

  /** Names the login that sent it, as the source has checked it. */
  public InboundMessage sentBy(String login) {
    sender = login;
    return this;
  }

  /** Lets the message be known again by a key and a fingerprint. */
  public InboundMessage claimedAs(Claim known, KeyReuse reuse) {
    claim = known;
    keyReuse = reuse;
    return this;
  }

  /** Lets a broker's message be known again by its bytes and what the broker calls it. */
  public InboundMessage identifiedBy(String identity, KeyReuse reuse) throws IOException {
    return claimedAs(new Claim(source + " " + Ids.digest(identity + digest()), digest()), reuse);
  }

  /**
   * Says that a failure leaves no dead letter, since the sender is told and still has the input.
   */
  public InboundMessage keptBySender() {
    keptBySender = true;
    return this;
  }

  /** For an input that can change while it is read: tells whether it is still what was claimed. */
  public InboundMessage unchangedWhile(BooleanSupplier check) {
    unchanged = check;
    return this;
  }

  /** For a sender that waits for an answer: limits how long the message waits for memory. */
  public InboundMessage waitingAtMost(Duration longest) {
    longestWait = longest;
    return this;
  }

  /** Names the receipt that this input repeats. */
  public InboundMessage replayOf(String receipt) {
    replayOf = receipt;
    return this;
  }

  /** The SHA-256 of the body, which is read for it once. */
  public String digest() throws IOException {
    if (sha256.isEmpty()) {
      sha256 = Ids.sha256(content.content());
    }
    return sha256;
  }

  public String name() {
    return name;
  }

  public StoredMessage content() {
    return content;
  }

  public boolean isUnchanged() {
    return unchanged.getAsBoolean();
  }

  @Nullable Claim claim() {
    return claim;
  }

  @Nullable Duration longestWait() {
    return longestWait;
  }

  KeyReuse keyReuse() {
    return keyReuse;
  }

  boolean isKeptBySender() {
    return keptBySender;
  }

  Origin origin(String route) throws IOException {
    return new Origin(route, source, sender, name, content.content().size(), sha256, replayOf);
  }
}
