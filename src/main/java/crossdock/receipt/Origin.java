package crossdock.receipt;

import org.jspecify.annotations.Nullable;

/**
 * Where an input came from and what it is, as far as is known before it is read.
 *
 * @param source the endpoint, without its options
 * @param sha256 empty if it is not known yet
 * @param replayOf the receipt of the input that this one repeats
 */
public record Origin(
    String route,
    String source,
    String name,
    long size,
    String sha256,
    @Nullable String replayOf) {}
