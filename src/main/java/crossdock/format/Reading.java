package crossdock.format;

import crossdock.record.Scratch;

/** All that a format is given to read one input. The input is already decompressed. */
public record Reading(
    Input input, Options options, Limits limits, Findings findings, Scratch scratch) {}
