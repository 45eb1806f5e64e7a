package crossdock.bench;

import crossdock.bench.Agreement.Kind;
import crossdock.bench.Series.Unit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The rows that time {@code crossdock convert}. */
final class FileRows {
  static final String CROSSDOCK = "Crossdock";
  private static final String DUCKDB = "DuckDB";
  private static final String CAMEL = "Camel, Bindy into Jackson";
  private static final String SMALL_HEAP = "-Xmx128m";

  private final Workbench bench;
  private final Report report;
  private final Orders orders;
  private final int runs;

  FileRows(Workbench bench, Report report, Orders orders, int runs) {
    this.bench = bench;
    this.report = report;
    this.orders = orders;
    this.runs = runs;
  }

  static String counted(Orders orders) {
    return String.format(Locale.ROOT, "%,d orders", orders.count());
  }

  /** Lets the launcher build what it needs, so that no run pays for that. */
  void prime() throws Exception {
    for (int i = 0; i < 2; i++) {
      crossdock("", bench.csv(Orders.KILOBYTE), Kind.JSON, Orders.KILOBYTE).call();
    }
  }

  void jsonLines() throws IOException {
    String work = counted(orders) + ", CSV to JSON Lines, 128 MB heap";
    Path in = bench.csv(orders);
    Race race = againstDuckDb(work, SMALL_HEAP, in, Kind.JSON, orders);
    addMiller(race, in, Kind.JSON);
    race.add(CAMEL, stockCamel(Kind.JSON));
    faster(work, race.run(runs, report), 2);
  }

  void large() throws IOException {
    Orders many = Orders.of(orders.count() * 10);
    String work = counted(many) + ", CSV to JSON Lines, 128 MB heap";
    Path in = bench.csv(many);
    List<Series> series =
        againstDuckDb(work, SMALL_HEAP, in, Kind.JSON, many)
            .add(
                CROSSDOCK + ", a tenth of them",
                crossdock(SMALL_HEAP, bench.csv(orders), Kind.JSON, orders))
            .run(Math.min(runs, 3), report);
    Files.delete(in);
    faster(work, series, 1.5);
    Series all = series.get(0);
    Series tenth = series.get(2);
    report.atMost(work, "time to that of a tenth", 11, all.median() / tenth.median());
    report.atMost(
        work, "memory to that of a tenth", 1.25, all.peakMegabytes() / tenth.peakMegabytes());
  }

  void csv() throws IOException {
    String work = "JSON Lines to CSV";
    Path in = bench.jsonLines(orders);
    Race race = againstDuckDb(work, "", in, Kind.CSV, orders);
    addMiller(race, in, Kind.CSV);
    faster(work, race.run(runs, report), 1.5);
  }

  void parquet() throws IOException {
    String work = "CSV to Parquet, 256 MB heap";
    Race race = againstDuckDb(work, "-Xmx256m", bench.csv(orders), Kind.PARQUET, orders);
    faster(work, race.run(runs, report), 1);
  }

  void xml() throws IOException {
    String work = "CSV to XML";
    Path in = bench.csv(orders);
    Race race =
        new Race(work, Unit.SECONDS)
            .add(CROSSDOCK, crossdock("", in, Kind.XML, orders))
            .add(CAMEL, stockCamel(Kind.XML));
    faster(work, race.run(runs, report), 8);
  }

  void typed() throws IOException {
    String work = "CSV to JSON Lines, with a schema";
    Path in = bench.csv(orders);
    Path schema = bench.schema();
    Conversion typed =
        new Conversion(
            bench,
            Kind.TYPED_JSON,
            orders,
            out -> Programs.crossdock("", "convert", in, out, "--schema", schema));
    List<Series> series =
        new Race(work, Unit.SECONDS)
            .add(CROSSDOCK, typed)
            .add(CROSSDOCK + ", no schema", plain())
            .run(runs, report);
    report.atMost(work, "time to the plain time", 2, ratio(series));
  }

  void small() throws IOException {
    String work = "1 KB file, CSV to JSON Lines";
    Orders few = Orders.KILOBYTE;
    Race race = againstDuckDb(work, "", bench.csv(few), Kind.JSON, few);
    report.atMost(work, "time to DuckDB's", 0.35, ratio(race.run(runs, report)));
  }

  Conversion plain() throws IOException {
    return crossdock("", bench.csv(orders), Kind.JSON, orders);
  }

  private Conversion crossdock(String javaOptions, Path in, Kind kind, Orders which) {
    return new Conversion(
        bench, kind, which, out -> Programs.crossdock(javaOptions, "convert", in, out));
  }

  private Race againstDuckDb(String work, String javaOptions, Path in, Kind kind, Orders which) {
    return new Race(work, Unit.SECONDS)
        .add(CROSSDOCK, crossdock(javaOptions, in, kind, which))
        .add(DUCKDB, new Conversion(bench, kind, which, out -> Programs.duckDb(in, out, kind)));
  }

  private Conversion stockCamel(Kind kind) throws IOException {
    Path in = bench.csv(orders.forBindy());
    return new Conversion(bench, kind, orders.forBindy(), out -> Programs.stockCamel(in, out));
  }

  private void addMiller(Race race, Path in, Kind kind) {
    if (Programs.hasMiller()) {
      race.add(
          "Miller", new Conversion(bench, kind, orders, out -> Programs.miller(in, out, kind)));
    }
  }

  private void faster(String work, List<Series> series, double target) {
    report.atLeast(work, "speed to that of " + series.get(1).program(), target, 1 / ratio(series));
  }

  /** The first program's median over the second's. */
  static double ratio(List<Series> series) {
    return series.get(0).median() / series.get(1).median();
  }
}
