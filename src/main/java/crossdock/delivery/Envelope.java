package crossdock.delivery;

import crossdock.format.ByteSource;

/** A message's body and headers in a form that can be stored. */
public record Envelope(Label label, ByteSource content) {}
