package crossdock.report.template;

import crossdock.record.DataException;
import crossdock.report.Block;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** What one entry of a template asks of the records, and the blocks that it makes of the answer. */
interface BlockContent {
  Block NO_RECORDS = new Block.Note("There are no records to show.");

  Selection selection();

  /** Throws a {@link DataException} if the values cannot be shown. */
  List<Block> blocks(SelectedRows rows);

  static BlockContent of(Selection selection, Function<SelectedRows, List<Block>> blocks) {
    return new BlockContent() {
      @Override
      public Selection selection() {
        return selection;
      }

      @Override
      public List<Block> blocks(SelectedRows rows) {
        return blocks.apply(rows);
      }
    };
  }

  /** A block, with the note on it if there is one. */
  static List<Block> noted(Block block, Optional<Block> note) {
    return Stream.concat(Stream.of(block), note.stream()).toList();
  }
}
