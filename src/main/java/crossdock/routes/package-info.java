/**
 * Loads a routes folder: its route files, the files that they read, its plug-ins, and the databases
 * and lookup tables of its settings. The service, {@code check} and {@code test} all load it
 * through this package, which also runs the routes and reloads them when they are edited.
 */
@NullMarked
package crossdock.routes;

import org.jspecify.annotations.NullMarked;
