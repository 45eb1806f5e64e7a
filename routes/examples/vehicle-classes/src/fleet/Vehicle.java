package fleet;

import java.time.LocalDate;

public abstract class Vehicle {
  String make;
  LocalDate registered;
}
