/**
 * Delimited text: {@code csv}, {@code tsv} and {@code psv} are one implementation with three usual
 * delimiters. It settles a file's dialect by trying candidates, and scans and prints UTF-8 bytes.
 */
@NullMarked
package crossdock.format.csv;

import org.jspecify.annotations.NullMarked;
