package fleet;

import java.math.BigDecimal;

public class Truck extends Vehicle {
  BigDecimal payload;
}
