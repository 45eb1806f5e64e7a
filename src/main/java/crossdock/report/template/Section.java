package crossdock.report.template;

import crossdock.record.UsageException;
import crossdock.report.Block;
import crossdock.schema.Descriptor;
import crossdock.transform.expression.Formula;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One entry of a template's blocks.
 *
 * @param names those by which it is switched off: its kind, and any name of its own
 * @param caption empty if it has none
 * @param where the records that it is about, or null for all
 * @param uses the fields that it names, each with its place
 */
record Section(
    Descriptor place,
    List<String> names,
    String caption,
    @Nullable Formula where,
    BlockContent content,
    Map<String, Descriptor> uses) {
  private static final List<Sort> SORTS =
      List.of(
          new Sort("heading", false, Prose::heading, List.of("level")),
          new Sort("paragraph", false, Prose::paragraph, List.of()),
          new Sort("figures", false, Prose::figures, List.of()),
          new Sort("list", false, Prose::list, List.of("sort", "limit")),
          new Sort(
              "table", true, TableContent::read, List.of("columns", "sort", "limit", "totals")),
          new Sort("bar", true, Charts::bar, List.of("by", "values", "axis", "sort", "limit")),
          new Sort("line", true, Charts::line, List.of("by", "values", "axis", "limit")),
          new Sort("pie", true, Charts::pie, List.of("by", "value", "sort", "limit")),
          new Sort("grid", true, GridContent::read, List.of("x", "y", "size", "shape", "value")));

  /** A kind of entry. If it is captioned, the caption stands after its word. */
  private record Sort(
      String word,
      boolean captioned,
      BiFunction<Descriptor, BlockExpressions, BlockContent> reader,
      List<String> keys) {}

  static Section read(Descriptor block, Locale locale) {
    Sort sort = sortOf(block);
    block.allowOnly(
        "key of a " + sort.word() + " block",
        Stream.concat(Stream.of(sort.word(), "name", "where"), sort.keys().stream()).toList());
    BlockExpressions vocabulary = new BlockExpressions(locale);
    return new Section(
        block,
        Stream.concat(Stream.of(sort.word()), block.get("name").map(Section::name).stream())
            .toList(),
        sort.captioned() ? PrintableReportText.text(block.require(sort.word()).text()) : "",
        block.get("where").map(vocabulary::formula).orElse(null),
        sort.reader().apply(block, vocabulary),
        vocabulary.uses());
  }

  private static Sort sortOf(Descriptor block) {
    List<String> words = SORTS.stream().map(Sort::word).toList();
    List<String> keys =
        block.isMapping() ? List.copyOf(block.members().keySet()) : List.of(block.text());
    Optional<String> word = keys.stream().filter(words::contains).findFirst();
    if (word.isEmpty()) {
      String typed = keys.stream().filter(key -> !key.matches("name|where")).findFirst().orElse("");
      throw block.locate(UsageException.unknown("block", typed, words));
    }
    return SORTS.get(words.indexOf(word.get()));
  }

  private static String name(Descriptor name) {
    if (!name.text().matches("[\\p{L}\\p{N}_-]+")) {
      throw name.mistake("a block's name has only letters, digits, hyphens and underscores");
    }
    return name.text();
  }

  List<Block> blocks(SelectedRows rows) {
    Stream<Block> title =
        caption.isBlank() ? Stream.empty() : Stream.of(new Block.Caption(caption));
    return Stream.concat(title, content.blocks(rows).stream()).toList();
  }
}
