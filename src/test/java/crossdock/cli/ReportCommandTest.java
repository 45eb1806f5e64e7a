package crossdock.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import crossdock.report.Reports;
import crossdock.service.RunningService;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReportCommandTest {
  private static final String ORDERS = "routes/reports/orders.yaml";
  private static final String SAMPLE = "routes/examples/daily-report/samples/orders.csv";
  private static final String HEADER =
      "order_id,placed_at,customer,email,city,country,postcode,sku,quantity,unit_price,paid,note\n";

  @TempDir Path folder;
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();
  private final StringWriter err = new StringWriter();
  private final Map<String, String> environment = new HashMap<>();

  /** In whole cents, so that the totals owe nothing to the arithmetic under test. */
  private record Order(
      int id, String customer, String country, int quantity, long price, boolean paid) {
    static Order of(int id, Random random) {
      return new Order(
          id,
          "Kund" + (char) ('a' + random.nextInt(20)),
          List.of("DE", "FR", "GR", "PL").get(random.nextInt(4)),
          random.nextInt(1, 50),
          random.nextInt(100, 100_000),
          random.nextInt(5) > 0);
    }

    long cents() {
      return quantity * price;
    }

    String line() {
      return String.format(
          Locale.ROOT,
          "%d,2031-%02d-05T10:00:00,%s,,,%s,,,%d,%d.%02d,%b,\n",
          id,
          1 + id % 12,
          customer,
          country,
          quantity,
          price / 100,
          price % 100,
          paid);
    }
  }

  private int run(String... arguments) {
    Terminal terminal =
        new Terminal(
            InputStream.nullInputStream(), out, new PrintWriter(err, true), false, environment);
    return Crossdock.run(terminal, arguments);
  }

  private String save(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.writeString(folder.resolve(name), text).toString();
  }

  private static String money(long cents) {
    return String.format(Locale.US, "%,d.%02d", cents / 100, cents % 100);
  }

  private static long sum(List<Order> orders) {
    return orders.stream().mapToLong(Order::cents).sum();
  }

  private static String row(String name, List<Order> orders) {
    LongSummaryStatistics cents = orders.stream().mapToLong(Order::cents).summaryStatistics();
    return String.format(
        Locale.US,
        "%s %,d %,d %s %s %s %s",
        name,
        orders.size(),
        orders.stream().mapToInt(Order::quantity).sum(),
        money(cents.getSum()),
        money((2 * cents.getSum() + orders.size()) / (2L * orders.size())),
        money(cents.getMin()),
        money(cents.getMax()));
  }

  private static List<List<Order>> greatestFirst(List<Order> orders, Function<Order, Object> key) {
    return orders.stream().collect(Collectors.groupingBy(key)).values().stream()
        .sorted((one, other) -> Long.compare(sum(other), sum(one)))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"txt", "html", "pdf", "docx"})
  void eachDocumentShowsTheFiguresOfAnotherReckoning(String format) throws IOException {
    Random random = new Random(1);
    List<Order> orders = IntStream.range(1000, 2200).mapToObj(id -> Order.of(id, random)).toList();
    List<Order> unpaid = orders.stream().filter(order -> !order.paid()).toList();
    String in =
        save("in.csv", HEADER + orders.stream().map(Order::line).collect(Collectors.joining()));
    Path file = folder.resolve("out." + format);

    assertThat(run("report", ORDERS, in, file.toString())).as(err::toString).isZero();

    List<String> tables = new ArrayList<>(List.of("1,200 orders", "Revenue " + money(sum(orders))));
    greatestFirst(orders, Order::country)
        .forEach(each -> tables.add(row(each.get(0).country(), each)));
    tables.add(row("Total", orders));
    tables.add("12 more groups left out.");
    for (List<Order> one : greatestFirst(unpaid, Order::id).subList(0, 10)) {
      tables.add(one.get(0).customer() + " " + one.get(0).country() + " " + money(sum(one)));
    }
    tables.add("Total " + money(sum(unpaid)));
    tables.add(unpaid.size() - 10 + " more rows left out");
    List<String> bars =
        greatestFirst(unpaid, Order::customer).stream()
            .limit(8)
            .map(each -> money(sum(each)))
            .toList();
    List<String> slices =
        greatestFirst(orders, Order::country).stream()
            .map(each -> (2000 * each.size() + orders.size()) / (2 * orders.size()))
            .map(permille -> permille / 10 + "." + permille % 10 + "%")
            .toList();
    assertThat(Reports.words(format, Files.readAllBytes(file)))
        .containsSubsequence(tables)
        .containsSubsequence(bars)
        .contains(slices);
    assertThat(err.toString()).isEmpty();
  }

  @Test
  void theOptionChoosesTheWriterOverTheExtension() throws IOException {
    Path file = folder.resolve("out.pdf");

    assertThat(run("report", ORDERS, save("in.csv", HEADER), file.toString(), "--to", "html"))
        .isZero();
    assertThat(file).content(UTF_8).contains("<p>There are no records.</p>");
  }

  @Test
  void anUnknownExtensionGetsTheNearestMatch() {
    assertThat(run("report", ORDERS, SAMPLE, folder.resolve("out.pfd").toString())).isEqualTo(2);
    assertThat(err.toString()).contains("'pfd': did you mean 'pdf'?");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aBadValueNamesItsRecordAndLeavesTheOldDocument() throws IOException {
    String template = save("t.yaml", "blocks: [{figures: [SUM(v)]}]");
    String old = save("out.txt", "old");

    assertThat(run("report", template, save("in.csv", "k,v\na,1\nb,n/a\n"), old)).isEqualTo(1);
    assertThat(err.toString()).contains("in.csv line 3: record 2, field v: 'n/a' is not a number");
    assertThat(Path.of(old)).hasContent("old");
  }

  @Test
  void theSettingAndTheOptionBothSwitchBlocksOff() {
    environment.put("CROSSDOCK_REPORT_ORDERS_SKIP", "countries");

    assertThat(run("report", ORDERS, SAMPLE, "-", "--skip", "unpaid,grid")).isZero();
    assertThat(out.toString(UTF_8))
        .contains("Revenue by month")
        .doesNotContain("Where they came from", "Country", "Who to call", "Unit price");
  }

  @Test
  void tellsOfACharacterThatNoFontHas() throws IOException {
    String template = save("t.yaml", "blocks: [{list: '{city}'}]");

    assertThat(run("report", template, save("in.json", "[{\"city\": \"東\"}]"), "-", "--to", "pdf"))
        .isZero();
    assertThat(err.toString()).contains("no font has 東 U+6771");
  }

  @Test
  void checkNamesEveryMistakeInTemplatesStepsAndSettings() throws IOException {
    save("schemas/part.yaml", "fields: [{name: price, type: number}]");
    save("reports/bad.yaml", "schema: part\nblocks:\n  - figures: [SUM(prize)]\n  - tabel: x\n");
    save("reports/good.yaml", "blocks: [{heading: A}]");
    save("application.properties", "crossdock.report.fonts = absent.ttf\n");
    save(
        "a.yaml",
        RunningService.route(
            "a", "platform-http:/a", "records:read", "records:report?template=god"));

    assertThat(run("check", "--routes", folder.toString())).isEqualTo(1);
    assertThat(err.toString())
        .contains(
            "reports/bad.yaml line 3: unknown field 'prize': did you mean 'price'?",
            "reports/bad.yaml line 4: unknown block 'tabel': did you mean 'table'?",
            "a.yaml line 7: unknown report template 'god': did you mean 'good'?",
            "there is no font file");
  }

  @Test
  void theManualsTemplateGivesTheTextThatItShows() throws IOException {
    Matcher example =
        Pattern.compile("(?s)```yaml\n(title:.*?)```.*?```text\n(.*?)```")
            .matcher(Files.readString(Path.of("docs/reports.md")));
    assertThat(example.find()).isTrue();
    save("schemas/shop-orders.yaml", Files.readString(Path.of("routes/schemas/shop-orders.yaml")));

    assertThat(run("report", save("reports/t.yaml", example.group(1)), SAMPLE, "-"))
        .as(err::toString)
        .isZero();
    assertThat(out.toString(UTF_8)).isEqualTo(example.group(2));
  }
}
