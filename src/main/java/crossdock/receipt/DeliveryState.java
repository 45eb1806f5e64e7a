package crossdock.receipt;

/** Where one message for a durable destination stands. The names are stored. */
public enum DeliveryState {
  PENDING,
  DELIVERED,
  DEAD
}
