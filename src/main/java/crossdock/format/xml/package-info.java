/**
 * XML, read through Woodstox in two passes: a survey that finds the records and the elements that
 * repeat, and then the records themselves. The writer foresees what that reading will make of its
 * output, and adds a marker only where the result would differ.
 */
@NullMarked
package crossdock.format.xml;

import org.jspecify.annotations.NullMarked;
