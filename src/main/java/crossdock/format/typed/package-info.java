/**
 * What the formats with typed fields share: finding a type for each field, keeping what that type
 * cannot say, fitting values exactly, and the codecs inside their files. It knows nothing of how
 * such a file is laid out.
 */
@NullMarked
package crossdock.format.typed;

import org.jspecify.annotations.NullMarked;
