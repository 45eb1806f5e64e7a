/**
 * What happens to every input, whichever door it came through: it is claimed, run through its
 * route, and accounted for on a receipt, with a dead letter if it failed. Doors only say what
 * arrived, and act on the verdict.
 */
@NullMarked
package crossdock.camel.intake;

import org.jspecify.annotations.NullMarked;
