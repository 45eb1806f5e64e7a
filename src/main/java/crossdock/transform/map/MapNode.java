package crossdock.transform.map;

import java.util.List;
import java.util.Map;

/** A part of a map's file. */
sealed interface MapNode {
  /** The line of its key, or else its own, from 1. */
  long line();

  /**
   * A single value.
   *
   * @param plain whether it has no quotes and no tag, so that YAML types it
   */
  record Leaf(String text, boolean plain, long line) implements MapNode {}

  record Sequence(List<MapNode> items, long line) implements MapNode {}

  record Mapping(Map<String, MapNode> members, long line) implements MapNode {}
}
