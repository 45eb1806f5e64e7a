package crossdock.receipt;

/** Where one message for a durable destination stands. The names are stored. */
public enum DeliveryState {
  PENDING,
  DELIVERED,
  DEAD,

  /** The broker no longer has it. It counts as dead, but is delivered if it turns up. */
  LOST
}
