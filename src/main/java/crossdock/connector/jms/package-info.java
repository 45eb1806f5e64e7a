/** JMS queues and topics as source and destination, on Camel's own consumer and producer. */
@NullMarked
package crossdock.connector.jms;

import org.jspecify.annotations.NullMarked;
