/**
 * Drafts a map from what a receiver hands out: a sample, a Table Schema or an XML Schema. It writes
 * text, and uses nothing of the compiler of maps.
 */
@NullMarked
package crossdock.transform.map.draft;

import org.jspecify.annotations.NullMarked;
