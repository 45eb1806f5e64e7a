package crossdock.console.view;

import crossdock.format.Option;
import java.util.List;

/**
 * One box of a route's diagram.
 *
 * @param kind as the YAML calls it
 * @param route the id of the route that it calls; empty if it calls none
 */
public record DiagramStep(
    Look look,
    String kind,
    String title,
    List<String> options,
    String route,
    List<DiagramStep> inner) {
  /** How a step is drawn. */
  public enum Look {
    SOURCE,
    RECORDS,
    DESTINATION,
    /** It has steps inside, one after another. */
    GROUP,
    /** It has steps inside, side by side. */
    FORK,
    OTHER;

    public String word() {
      return Option.spell(this);
    }
  }
}
