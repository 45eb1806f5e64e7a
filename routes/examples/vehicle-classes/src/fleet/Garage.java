package fleet;

import java.util.Comparator;
import java.util.List;

public class Garage {
  public List<Vehicle> oldestFirst(List<Vehicle> vehicles) {
    return vehicles.stream().sorted(Comparator.comparing(vehicle -> vehicle.registered)).toList();
  }
}
