/**
 * Avro container files. The Avro library parses and resolves schemas and writes the container;
 * blocks and values are read here, so that no length in a file is trusted.
 */
@NullMarked
package crossdock.format.avro;

import org.jspecify.annotations.NullMarked;
