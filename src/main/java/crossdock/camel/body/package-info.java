/**
 * What a Camel message carries in Crossdock: its bodies, its headers, and the files behind them.
 */
@NullMarked
package crossdock.camel.body;

import org.jspecify.annotations.NullMarked;
