/**
 * The running service: its settings, its broker and HTTP server, and the one place where all the
 * parts are put together. It may use every package but the command line.
 */
@NullMarked
package crossdock.service;

import org.jspecify.annotations.NullMarked;
