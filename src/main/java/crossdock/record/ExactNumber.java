package crossdock.record;

import java.math.BigDecimal;

/**
 * A number of any size that keeps the digits it was written with. Its {@link #text()} is always a
 * JSON number, so writers copy it as it is.
 */
public sealed interface ExactNumber extends Scalar permits IntegerValue, DecimalValue {
  default BigDecimal toBigDecimal() {
    return new BigDecimal(text());
  }
}
