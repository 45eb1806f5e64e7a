package crossdock.receipt;

/**
 * How a source knows an input again.
 *
 * @param key what the source calls it: a path, a message's id, an {@code Idempotency-Key}
 * @param fingerprint what tells it from another input under the same key
 */
public record Claim(String key, String fingerprint) {}
