package crossdock.service.access;

/** A part of the HTTP server that has one rule for who may use it. */
enum Area {
  HEALTH,
  /** The description of the API, which names the routes' paths. */
  DESCRIPTION,
  /** The console's login page and its static files. */
  LOGIN_PAGE,
  CONSOLE,
  METRICS,
  /** One receipt, which its own sender may read too. */
  RECEIPT,
  /** Every other page of the service's own. */
  DATA,
  /** What the routes serve, and whatever else is not the service's own. */
  ROUTES;

  boolean isOpen() {
    return this == HEALTH || this == LOGIN_PAGE;
  }

  boolean admits(Role role) {
    return switch (role) {
      case OPERATOR -> true;
      case SENDER -> this == ROUTES || this == DESCRIPTION || this == RECEIPT;
      case MONITOR -> this == METRICS || this == DESCRIPTION;
    };
  }
}
