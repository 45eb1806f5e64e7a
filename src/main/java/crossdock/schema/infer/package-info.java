/**
 * Works out what a stream's fields hold, from all of their values. Text gets a type only where no
 * digit is lost and it can be read in just one way. It uses the record model only.
 */
@NullMarked
package crossdock.schema.infer;

import org.jspecify.annotations.NullMarked;
