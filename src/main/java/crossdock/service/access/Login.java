package crossdock.service.access;

/** A name, its password, and what they may do. */
public record Login(String name, String password, Role role) {
  @Override
  public String toString() {
    return role.word() + " " + name;
  }
}
