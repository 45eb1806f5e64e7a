/**
 * JMS queues and topics as source and destination, on Camel's own consumer and producer. A queue's
 * messages are decoded here rather than by Camel's binding, so that large ones stream and Java
 * objects are never opened.
 */
@NullMarked
package crossdock.connector.jms;

import org.jspecify.annotations.NullMarked;
