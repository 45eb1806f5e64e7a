/**
 * Documents for people: the blocks that a template makes of records, and the interface of the
 * writers that turn them into bytes. Blocks know nothing of writers, and writers nothing of
 * records. Each writer has a package below this one, and is found as a service.
 */
@NullMarked
package crossdock.report;

import org.jspecify.annotations.NullMarked;
