/**
 * What a format is: its declaration, its options, the registry that finds formats, and how an
 * input's format is told. Each format lives in a package below this one, and knows nothing of the
 * others or of Camel.
 */
@NullMarked
package crossdock.format;

import org.jspecify.annotations.NullMarked;
