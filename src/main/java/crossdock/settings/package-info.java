/** The settings in force, and the secrets among them. Nothing here imports Camel. */
@NullMarked
package crossdock.settings;

import org.jspecify.annotations.NullMarked;
