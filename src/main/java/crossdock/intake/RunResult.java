package crossdock.intake;

import crossdock.receipt.ReceiptCounts;
import org.jspecify.annotations.Nullable;

/**
 * What came of an {@link InputRun}.
 *
 * @param failure null if the route ended well
 * @param copyError why a copy that the route made reached nobody and is a dead letter; or empty
 */
public record RunResult(ReceiptCounts counts, @Nullable Failure failure, String copyError) {}
