package crossdock.bench;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import crossdock.bench.Series.Sample;
import crossdock.bench.Series.Unit;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;

/** The rows that time {@code crossdock convert --map}. */
final class MapRows {
  private final Workbench bench;
  private final Report report;
  private final Orders orders;
  private final int runs;

  MapRows(Workbench bench, Report report, Orders orders, int runs) {
    this.bench = bench;
    this.report = report;
    this.orders = orders;
    this.runs = runs;
  }

  void twelveFields(Conversion plain) throws IOException {
    String work = "CSV to JSON Lines, by a map of twelve fields with three computed";
    List<Series> series =
        new Race(work, Unit.SECONDS)
            .add(FileRows.CROSSDOCK, mapping("twelve-fields.yaml", "", orders, "jsonl", "amount"))
            .add(FileRows.CROSSDOCK + ", no map", plain)
            .run(runs, report);
    report.atMost(work, "time to the plain time", 3, FileRows.ratio(series));
  }

  void grouped() throws IOException {
    Orders many = Orders.of(orders.count() * 10);
    String work = FileRows.counted(many) + ", grouped under their total, 128 MB heap";
    List<Series> series =
        new Race(work, Unit.SECONDS)
            .add(FileRows.CROSSDOCK, grouping(many))
            .add(FileRows.CROSSDOCK + ", a tenth of them", grouping(orders))
            .run(Math.min(runs, 3), report);
    Files.delete(bench.csv(many));
    report.atMost(work, "time to that of a tenth", 13, FileRows.ratio(series));
  }

  private Callable<Sample> grouping(Orders which) throws IOException {
    return mapping("nested-orders.yaml", "-Xmx128m", which, "json", "amount", "total", "sum");
  }

  /**
   * Times a map. In its output, the values of each of some fields must sum to the orders' worth.
   */
  private Callable<Sample> mapping(
      String name, String javaOptions, Orders which, String extension, String... sums)
      throws IOException {
    Path map = bench.fresh(name);
    try (InputStream text = MapRows.class.getResourceAsStream(name)) {
      Files.copy(text, map);
    }
    Path in = bench.csv(which);
    BigDecimal worth = worth(which);
    return () -> {
      Path out = bench.fresh("out." + extension);
      try (Child child =
          bench.start(Programs.crossdock(javaOptions, "convert", in, out, "--map", map))) {
        Sample sample = child.finish();
        Map<String, BigDecimal> found = sums(out);
        for (String field : sums) {
          if (worth.compareTo(found.getOrDefault(field, BigDecimal.ZERO)) != 0) {
            throw new IllegalStateException(
                field + " sums to " + found.get(field) + ", not " + worth);
          }
        }
        return sample;
      } finally {
        Files.deleteIfExists(out);
      }
    };
  }

  private static BigDecimal worth(Orders which) {
    int quantity = Orders.FIELDS.indexOf("quantity");
    int price = Orders.FIELDS.indexOf("unit_price");
    BigDecimal sum = BigDecimal.ZERO;
    for (Iterator<List<String>> all = which.iterator(); all.hasNext(); ) {
      List<String> order = all.next();
      sum = sum.add(new BigDecimal(order.get(quantity)).multiply(new BigDecimal(order.get(price))));
    }
    return sum;
  }

  /** The sum of the numbers under each name. */
  private static Map<String, BigDecimal> sums(Path file) throws IOException {
    Map<String, BigDecimal> sums = new HashMap<>();
    try (JsonParser json = new JsonFactory().createParser(file.toFile())) {
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        if (token.isNumeric()) {
          sums.merge(json.currentName(), json.getDecimalValue(), BigDecimal::add);
        }
      }
    }
    return sums;
  }
}
