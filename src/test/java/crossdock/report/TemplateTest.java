package crossdock.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.record.DataException;
import crossdock.record.RecordSource;
import crossdock.record.Scratch;
import crossdock.record.UsageException;
import crossdock.report.template.ReportTemplate;
import crossdock.testing.Records;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TemplateTest {
  private static final RecordSource SALES =
      Records.table(
          "shop,price,day",
          "north,0.10,2031-12-29",
          "south,5,2031-02-03",
          "north,0.20,2031-02-04",
          "Älvdal,-2.5,2031-04-01",
          ",7,",
          "south,,2031-04-02");

  @TempDir Path routes;

  private List<Block> blocks(String block, RecordSource records) throws IOException {
    return Reports.fill(routes, "blocks:\n  - " + block, records).blocks();
  }

  private static List<String> rows(Block table) {
    return ((Block.Table) table).rows().stream().map(row -> String.join("|", row)).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '~',
      textBlock =
          """
          {COUNT()} {COUNT(price)}                  => 6 5
          {SUM(price)} {MEAN(price)}                => 9.80 1.96
          {MIN(price)} {MAX(price)} {MIN(shop)}     => -2.5 7 Älvdal
          {SUM(price) + 7310582946120385571}        => 7,310,582,946,120,385,580.80
          {SUM(price) / 3} {SUM(price) / 3000}      => 3.27 0.00327
          {MIN(price) | 0} {MIN(price) / 100 | 0.0} => -3 0.0
          {COUNT(price) / COUNT() | 0.0%}           => 83.3%
          {MAX(day) | %-d %B %Y}                    => 29 December 2031
          {{{MAX(IF(price > 99, price, NULL))}}}    => {(none)}
          """)
  void worksValuesOutExactly(String text, String shown) throws IOException {
    assertThat(blocks("paragraph: '" + text + "'", SALES))
        .containsExactly(new Block.Paragraph(shown));
  }

  @Test
  void spellsNumbersAndDatesForItsLocale() throws IOException {
    String yaml = "locale: de\nblocks: [{paragraph: '{SUM(price) * 1000} {MAX(day) | %B}'}]";

    assertThat(Reports.fill(routes, yaml, SALES).blocks())
        .containsExactly(new Block.Paragraph("9.800,00 Dezember"));
  }

  @Test
  void ordersGroupsByTheirKeysWithTheEmptyOneLast() throws IOException {
    assertThat(rows(blocks("{table: '', columns: [shop, SUM(price), MEAN(price)]}", SALES).get(0)))
        .containsExactly("Älvdal|-2.5|-2.50", "north|0.30|0.15", "south|5|5.00", "(none)|7|7.00");
  }

  @ParameterizedTest
  @CsvSource({
    "hour, 2031-12-29 00:00",
    "day, 2031-12-29",
    "week, 2032-W01",
    "month, 2031-12",
    "quarter, 2031-Q4",
    "year, 2031"
  })
  void groupsDatesByPeriods(String period, String name) throws IOException {
    String block =
        "{table: '', where: price == 0.1, columns: [{value: day, per: %s}, COUNT()]}"
            .formatted(period);

    assertThat(rows(blocks(block, SALES).get(0))).containsExactly(name + "|1");
  }

  @Test
  void aCutTableSaysWhatItLeftOutAndTotalsEverything() throws IOException {
    List<Block> blocks =
        blocks(
            "{table: Top, columns: [shop, {value: price, total: SUM(price)}], sort: price desc, limit: 2}",
            SALES);

    assertThat(blocks.get(0)).isEqualTo(new Block.Caption("Top"));
    assertThat(rows(blocks.get(1))).containsExactly("|7", "south|5");
    assertThat(((Block.Table) blocks.get(1)).totals()).containsExactly("Total", "9.80");
    assertThat(blocks.get(2))
        .isEqualTo(new Block.Note("4 more rows left out, but counted in the totals."));
  }

  @Test
  void aListRepeatsOneTextOrShowsSeveral() throws IOException {
    assertThat(blocks("{list: '{shop}: {COUNT()}', sort: COUNT() desc, limit: 2}", SALES))
        .containsExactly(
            new Block.Items(List.of("north: 2", "south: 2")),
            new Block.Note("2 more items left out."));
    assertThat(blocks("list: ['From {MIN(day)}', 'to {MAX(day)}']", SALES))
        .containsExactly(new Block.Items(List.of("From 2031-02-03", "to 2031-12-29")));
  }

  @Test
  void theTopOfMoreGroupsThanMemoryHoldsIsExact() throws IOException {
    Random random = new Random(9);
    Map<String, Long> sums = new TreeMap<>();
    String[] lines = new String[40_000];
    for (int i = 0; i < lines.length; i++) {
      String key = "k" + random.nextInt(25_000);
      // The late records weigh most, so that the top is among the groups that waited in files.
      long value = random.nextInt(1 + i / 400);
      sums.merge(key, value, Long::sum);
      lines[i] = key + "," + value;
    }
    List<String> top =
        sums.entrySet().stream()
            .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
            .limit(50)
            .map(each -> each.getKey() + "|" + each.getValue())
            .toList();

    List<Block> blocks =
        blocks(
            "{table: '', columns: [k, SUM(v)], sort: SUM(v) desc, limit: 50}",
            Records.table("k,v", lines));

    assertThat(rows(blocks.get(0))).isEqualTo(top);
    assertThat(((Block.Note) blocks.get(1)).text().replace(",", ""))
        .isEqualTo((sums.size() - 50) + " more rows left out.");
  }

  @Test
  void aPieGathersTheRestInOneSlice() throws IOException {
    Chart.Pie pie = (Chart.Pie) blocks("{pie: '', by: shop, limit: 1}", SALES).get(0);

    assertThat(pie.description()).endsWith("north 2 (33.3%); 3 others 4 (66.7%).");
  }

  @Test
  void aLineHasOnePointForANumberHoweverItIsSpelled() throws IOException {
    List<Block> blocks = blocks("{line: '', by: x}", Records.table("x", "10", "9", "9.0", ""));

    assertThat(((Chart.Lines) blocks.get(0)).series().get(0).amounts())
        .extracting(Chart.Amount::text)
        .containsExactly("2", "1");
    assertThat(blocks.get(1)).isEqualTo(new Block.Note("The records that have no x are left out."));
  }

  @Test
  void aGridIsShadedByItsValueAndCountsWhatItCannotPlace() throws IOException {
    List<Block> blocks =
        blocks(
            "{grid: '', x: a, y: b, size: 2, value: SUM(v)}",
            Records.table("a,b,v", "0,0,1", "0.1,0.1,2", "2,0,50", ",0,9"));
    Chart.Grid grid = (Chart.Grid) blocks.get(0);

    assertThat(grid.legend()).isEqualTo(Map.of(0, "3", 4, "50"));
    assertThat(grid.cells()).hasSize(2).containsEntry(grid.lattice().cellAt(2, 0), 4);
    assertThat(blocks.get(1))
        .isEqualTo(new Block.Note("1 record without a place or a value left out."));
  }

  @Test
  void readsTheRecordsOnce() throws IOException {
    AtomicInteger passes = new AtomicInteger();
    RecordSource counted =
        RecordSource.of(
            SALES.outline(),
            () -> {
              passes.incrementAndGet();
              return SALES.open();
            });

    blocks(
        "figures: [SUM(price)]\n  - {bar: a, by: shop}\n  - {table: b, columns: [day]}", counted);

    assertThat(passes).hasValue(1);
  }

  @Test
  void saysWhenThereAreNoRecords() throws IOException {
    assertThat(blocks("figures: [SUM(price)]", Records.table("price")))
        .containsExactly(new Block.Paragraph("There are no records."));
    assertThat(blocks("{table: '', columns: [shop], where: price > 99}", SALES))
        .containsExactly(new Block.Note("There are no records to show."));
  }

  @Test
  void leavesBlocksOutByNameOrKind() throws IOException {
    ReportTemplate template =
        Reports.template(
            routes,
            "blocks: [{heading: A, name: extra}, {paragraph: B}, {heading: C}, {list: [D, E], name: extra}]");

    try (Scratch scratch = new Scratch(routes)) {
      assertThat(template.without("extra, paragraph").fill(SALES, scratch).document().blocks())
          .containsExactly(new Block.Heading(1, "C"));
    }
    assertThatThrownBy(() -> template.without("extar")).hasMessageContaining("mean 'extra'?");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '~',
      textBlock =
          """
          {tabel: x, columns: [shop]}                    => unknown block 'tabel': did you mean 'table'?
          {table: x, colums: [shop]}                     => did you mean 'columns'?
          {table: x, columns: [shpo]}                    => unknown field 'shpo': did you mean 'shop'?
          {bar: x, by: shop, where: prize > 1}           => unknown field 'prize': did you mean 'price'?
          {bar: x, by: shop, sort: Recods}               => did you mean 'Records'?
          {bar: x, by: shop, limit: 41}                  => room for a limit of 40
          {bar: x, by: COUNT()}                          => a field of each record is needed here
          {figures: [price]}                             => 'price' differs from record to record
          {figures: [SUM(price) + price]}                => the field 'price' has no one value
          {figures: [SUMM(price)]}                       => did you mean 'SUM'?
          {figures: [{value: COUNT(), format: money}]}   => the format 'money' is wrong
          {paragraph: 'a { b'}                           => has no partner
          {table: x, columns: [shop], totals: true}      => no column sums records up
          {grid: x, x: price, y: price, size: 0}         => size takes a number above 0
          """)
  void aMistakeIsNamedWithItsLine(String block, String words) throws IOException {
    Files.writeString(
        Files.createDirectories(routes.resolve("schemas")).resolve("sale.yaml"),
        "fields: [{name: shop}, {name: price, type: number}]");

    assertThatThrownBy(
            () -> Reports.template(routes, "schema: sale\nblocks:\n  - heading: A\n  - " + block))
        .isInstanceOf(UsageException.class)
        .hasMessageContainingAll("t.yaml line 4: ", words);
  }

  @Test
  void withoutASchemaTheInputShowsAFieldToBeUnknown() {
    for (RecordSource records : List.of(SALES, Records.stream("price: 1"))) {
      assertThatThrownBy(() -> blocks("figures: [SUM(prize)]", records))
          .isInstanceOf(DataException.class)
          .hasMessageContaining("t.yaml line 2: unknown field 'prize': did you mean 'price'?");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '~',
      textBlock =
          """
          {figures: [SUM(v)]}                     => line 3: record 2, field v: 'n/a' is not a number
          {bar: x, by: k, values: MEAN(v)}        => line 3: record 2, field v: 'n/a' is not a number
          {grid: x, x: v, y: v, size: 1}          => line 3: record 2, field v: 'n/a' is not a number
          {figures: [MAX(v)]}                     => record 2, field v: 'n/a' cannot be compared
          {line: x, by: v}                        => record 2, field v: 'n/a' is neither a number nor a date
          {bar: x, by: {value: k, per: day}}      => record 1, field k: 'a' is not a date
          {list: '{v | 0.0}'}                     => line 3: field v: 'n/a' is not a number
          {pie: x, by: k, value: 0 - COUNT()}     => t.yaml line 2: a pie cannot show -1 for 'a'
          """)
  void aValueThatDoesNotSuitIsNamedWithItsPlace(String block, String words) {
    assertThatThrownBy(() -> blocks(block, Records.table("k,v", "a,1", "b,n/a")))
        .isInstanceOf(DataException.class)
        .hasMessageContaining(words);
  }

  @Test
  void aBadValueInAGroupThatWaitsInAFileStillNamesItsRecord() {
    String[] lines =
        IntStream.rangeClosed(1, 13_000)
            .mapToObj(i -> i + (i == 13_000 ? ",n/a" : ",1"))
            .toArray(String[]::new);

    assertThatThrownBy(() -> blocks("{bar: x, by: k, values: SUM(v)}", Records.table("k,v", lines)))
        .hasMessageMatching("line 13,?001: record 13,?000, field v: 'n/a' is not a number.*");
  }
}
