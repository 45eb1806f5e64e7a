package crossdock.report.template;

import crossdock.record.Messages;
import crossdock.record.Rank;
import crossdock.report.Block;
import java.util.List;
import java.util.Optional;

/**
 * What a {@link Selection} found.
 *
 * @param kept in order, each with a value for every column
 * @param leftOut the number of rows past the limit
 * @param rest the summary columns over the groups that were left out; empty if there are none
 * @param totals a value for each of the selection's totals
 */
record SelectedRows(List<List<Rank>> kept, long leftOut, List<Rank> rest, List<Rank> totals) {
  /** Says how many were left out, if any were. */
  Optional<Block> note(String noun) {
    return leftOut == 0
        ? Optional.empty()
        : Optional.of(new Block.Note(Messages.count(leftOut, "more " + noun) + " left out."));
  }
}
