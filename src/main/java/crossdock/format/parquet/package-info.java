/**
 * Parquet files, without Hadoop. The Parquet library encodes and decodes columns and the footer;
 * pages are found and stored here, one at a time, so that a large row group needs little memory.
 */
@NullMarked
package crossdock.format.parquet;

import org.jspecify.annotations.NullMarked;
