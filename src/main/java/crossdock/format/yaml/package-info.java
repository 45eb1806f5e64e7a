/**
 * YAML, read from SnakeYAML Engine's events so that a list of any length streams, and written so
 * that readers of YAML 1.1 and 1.2 agree on it. Which values are records is decided in the document
 * package.
 */
@NullMarked
package crossdock.format.yaml;

import org.jspecify.annotations.NullMarked;
