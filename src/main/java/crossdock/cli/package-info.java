/**
 * The command line, one class for each command. Data goes to standard output and all else to
 * standard error. It may use every other package, but only {@code run} may load Camel.
 */
@NullMarked
package crossdock.cli;

import org.jspecify.annotations.NullMarked;
