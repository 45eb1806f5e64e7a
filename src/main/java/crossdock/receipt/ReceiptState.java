package crossdock.receipt;

import com.fasterxml.jackson.annotation.JsonValue;
import crossdock.format.Option;

/** Where an input stands. */
public enum ReceiptState {
  /** It is in its route. */
  RUNNING,
  /** Its route is done, and a durable destination has yet to take some of it. */
  PENDING,
  /** All of it is delivered, or was rejected or filtered on purpose. */
  DONE,
  /** Its route or one of its deliveries failed for good. */
  FAILED,
  /** Its route did not end. If its source still has it, it is taken again. */
  INTERRUPTED,
  /** Its counts do not balance. */
  FAULT;

  @JsonValue
  public String word() {
    return Option.spell(this);
  }
}
