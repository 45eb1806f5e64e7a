/**
 * The tasks that run before the service takes input, and the order they run in. {@link
 * crossdock.service.startup.StartupTask} is what a plug-in implements.
 */
@NullMarked
package crossdock.service.startup;

import org.jspecify.annotations.NullMarked;
