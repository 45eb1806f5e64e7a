/**
 * The record model that every format reads into and writes from: values, records, their shapes and
 * positions, and streams of them. It uses the JDK only.
 */
@NullMarked
package crossdock.record;

import org.jspecify.annotations.NullMarked;
