package crossdock.report.template;

import crossdock.record.Rank;
import crossdock.report.Block;
import crossdock.schema.Descriptor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the blocks that are words: headings, paragraphs, key figures and lists. */
final class Prose {
  private static final int USUAL_ITEMS = 100;

  private Prose() {}

  static BlockContent heading(Descriptor block, BlockExpressions vocabulary) {
    int level =
        block.get("level").map(given -> Integer.parseInt(given.oneOf(List.of("1", "2")))).orElse(1);
    Sentence text = summing(block.require("heading"), vocabulary);
    return whole(text.values(), row -> new Block.Heading(level, text.with(row)));
  }

  static BlockContent paragraph(Descriptor block, BlockExpressions vocabulary) {
    Sentence text = summing(block.require("paragraph"), vocabulary);
    return whole(text.values(), row -> new Block.Paragraph(text.with(row)));
  }

  static BlockContent figures(Descriptor block, BlockExpressions vocabulary) {
    List<ReportColumn> columns =
        BlockExpressions.some(block.require("figures")).stream()
            .map(place -> BlockExpressions.summary(vocabulary.column(place), place))
            .toList();
    return whole(
        columns,
        row ->
            new Block.Figures(
                IntStream.range(0, columns.size())
                    .mapToObj(
                        i ->
                            new Block.Figures.Figure(
                                columns.get(i).label(),
                                PrintableReportText.line(columns.get(i).name(row.get(i)))))
                    .toList()));
  }

  /**
   * A list of texts gives an item for each. A single text gives one for each row, as a table would.
   */
  static BlockContent list(Descriptor block, BlockExpressions vocabulary) {
    List<Descriptor> items = BlockExpressions.some(block.require("list"));
    if (items.size() > 1) {
      Stream.of("sort", "limit")
          .flatMap(key -> block.get(key).stream())
          .findFirst()
          .ifPresent(
              place -> {
                throw place.mistake(
                    "only a list of one text, repeated for each row, has sort and limit");
              });
      return fixedList(items.stream().map(item -> summing(item, vocabulary)).toList());
    }
    Sentence item = Sentence.read(items.get(0), vocabulary);
    return BlockContent.of(
        Selection.read(block, item.values(), vocabulary, USUAL_ITEMS),
        rows ->
            rows.kept().isEmpty()
                ? List.of(BlockContent.NO_RECORDS)
                : BlockContent.noted(
                    new Block.Items(rows.kept().stream().map(item::with).toList()),
                    rows.note("item")));
  }

  private static BlockContent fixedList(List<Sentence> items) {
    return whole(
        items.stream().flatMap(item -> item.values().stream()).toList(),
        row -> {
          List<String> texts = new ArrayList<>();
          int start = 0;
          for (Sentence item : items) {
            texts.add(item.with(row.subList(start, row.size())));
            start += item.values().size();
          }
          return new Block.Items(texts);
        });
  }

  private static Sentence summing(Descriptor place, BlockExpressions vocabulary) {
    if (place.isMapping()) {
      throw place.mistake(
          "text is needed here (put it in quotes if it starts with a brace or holds a colon)");
    }
    Sentence sentence = Sentence.read(place, vocabulary);
    sentence.values().forEach(value -> BlockExpressions.summary(value, place));
    return sentence;
  }

  private static BlockContent whole(List<ReportColumn> columns, Function<List<Rank>, Block> block) {
    return BlockContent.of(
        Selection.whole(columns), rows -> List.of(block.apply(rows.kept().get(0))));
  }
}
