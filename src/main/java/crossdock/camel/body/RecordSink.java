package crossdock.camel.body;

/**
 * An endpoint that takes records themselves, all or none of them, and learns their number as it
 * does. It is counted as a destination after the send, which saves a pass.
 */
public interface RecordSink {}
