/** The service's broker, embedded or external, and the rights of its logins. */
@NullMarked
package crossdock.service.broker;

import org.jspecify.annotations.NullMarked;
