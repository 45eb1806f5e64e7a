package crossdock.deadletter;

import crossdock.format.ByteSource;

/** A message's body and headers in a form that can be stored. */
public record StoredMessage(MessageMetadata metadata, ByteSource content) {}
