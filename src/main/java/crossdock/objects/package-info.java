/**
 * Java's own values and users' classes, to and from records. It may use the record model and
 * schemas.
 */
@NullMarked
package crossdock.objects;

import org.jspecify.annotations.NullMarked;
