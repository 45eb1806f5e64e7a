package crossdock.cli;

/** The exit statuses, which users' scripts depend on. */
final class ExitStatus {
  static final int DONE = 0;
  static final int REFUSED = 1;
  static final int USAGE = 2;
  static final int DONE_WITH_REJECTS = 3;

  private ExitStatus() {}
}
