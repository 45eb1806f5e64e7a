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

  /**
   * For each parallel branch: the indexes of the parts that have begun in its first split here, its
   * second, and so on.
   */
  private final Map<String, List<BitSet>> splitsByBranch = new HashMap<>();

  SplitPosition(String path) {
    this.path = path;
  }

  synchronized SplitPosition part(String parallelBranch, int index) {
    List<BitSet> splits = splitsByBranch.computeIfAbsent(parallelBranch, any -> new ArrayList<>());
    int split = 0;
    while (split < splits.size() && splits.get(split).get(index)) {
      split++;
    }
    if (split == splits.size()) {
      splits.add(new BitSet());
    }
    splits.get(split).set(index);
    return new SplitPosition(path + "/" + parallelBranch + split + "." + index);
  }

  /** Names one more send of something from here: the same thing sent twice gets two names. */
  public synchronized String next(String what) {
    return path + " " + sends.merge(what, 1, Integer::sum) + " " + what;
  }
}
