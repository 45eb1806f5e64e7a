/** The programs that Crossdock is measured against, each the main class of a process. */
@NullMarked
package crossdock.bench.peers;

import org.jspecify.annotations.NullMarked;
