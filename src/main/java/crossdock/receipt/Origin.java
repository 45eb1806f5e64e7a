package crossdock.receipt;

import org.jspecify.annotations.Nullable;

/**
 * Where an input came from and what it is, as far as is known before it is read.
 *
 * @param source the endpoint, without its options
 * @param sender the name of the login that sent it; empty if it came without one
 * @param sha256 empty if it is not known yet
 * @param replayOf the receipt of the input that this one repeats
 */
public record Origin(
    String route,
    String source,
    String sender,
    String name,
    long size,
    String sha256,
    @Nullable String replayOf) {}
