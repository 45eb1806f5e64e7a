package crossdock.delivery;

import crossdock.record.Position;

/**
 * Why something failed, as a dead letter keeps it.
 *
 * @param response the body of a receiver's refusal, or empty
 */
public record Failure(String reason, Position position, String response) {}
