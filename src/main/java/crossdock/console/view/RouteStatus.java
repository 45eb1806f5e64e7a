package crossdock.console.view;

import crossdock.format.Option;

/**
 * A route of this instance.
 *
 * @param source its endpoint, without options or credentials
 * @param isDoor whether it takes input of its own, rather than being called
 */
public record RouteStatus(String id, String source, Mode mode, boolean isDoor) {
  /** Whether a route takes input. */
  public enum Mode {
    RUNNING,
    /** By an operator. */
    PAUSED,
    /** It has not started by itself, or something in a route has stopped it. */
    STOPPED;

    public String word() {
      return Option.spell(this);
    }
  }
}
