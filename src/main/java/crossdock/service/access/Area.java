package crossdock.service.access;

/** A part of the HTTP server that has one rule for who may enter. */
enum Area {
  HEALTH,
  /** The description of the API, which names the routes' paths. */
  DESCRIPTION,
  /** The console's login page and its static files. */
  LOBBY,
  CONSOLE,
  METRICS,
  /** Every other page of the service's own. */
  DATA,
  /** What the routes serve, and whatever else is not the service's own. */
  DOORS;

  boolean isOpen() {
    return this == HEALTH || this == LOBBY;
  }

  boolean admits(Role role) {
    return switch (role) {
      case OPERATOR -> true;
      case SENDER -> this == DOORS || this == DESCRIPTION;
      case MONITOR -> this == METRICS || this == DESCRIPTION;
    };
  }
}
