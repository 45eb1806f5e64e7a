package fleet;

public class Car extends Vehicle {
  int seats;
}
