/**
 * The source contract, and all that every input goes through: claim, receipt, retry and dead
 * letter. Nothing here imports Camel.
 */
@NullMarked
package crossdock.intake;

import org.jspecify.annotations.NullMarked;
