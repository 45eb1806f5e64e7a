package crossdock.camel.body;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A place in the tree of an input's splits, with a name that is the same each time the input is
 * run, in whatever order its parts go.
 */
public final class SplitPosition {
  private final String path;
  private final Map<String, Integer> sends = new HashMap<>();

  /** The indexes of the parts that have begun, for the first split here, the second, and so on. */
  private final List<BitSet> splits = new ArrayList<>();

  SplitPosition(String path) {
    this.path = path;
  }

  synchronized SplitPosition part(int index) {
    int split = 0;
    while (split < splits.size() && splits.get(split).get(index)) {
      split++;
    }
    if (split == splits.size()) {
      splits.add(new BitSet());
    }
    splits.get(split).set(index);
    return new SplitPosition(path + "/" + split + "." + index);
  }

  /** Names one more send of something from here: the same thing sent twice gets two names. */
  public synchronized String next(String what) {
    return path + " " + sends.merge(what, 1, Integer::sum) + " " + what;
  }
}
