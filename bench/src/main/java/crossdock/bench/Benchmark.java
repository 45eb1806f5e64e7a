package crossdock.bench;

import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code bench/run}. */
@Command(
    name = "bench/run",
    sortOptions = false,
    description = {
      "Times ./crossdock and its peers in turn, and prints Markdown tables.",
      "The exit status is 1 if a program fails or its records are wrong."
    })
public final class Benchmark implements Callable<Integer> {
  private enum Row {
    JSONL,
    LARGE,
    CSV,
    PARQUET,
    XML,
    TYPED,
    MAP,
    GROUPED,
    WARM,
    SMALL,
    QUEUE,
    HTTP,
    START,
    SOAK;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  @Parameters(
      paramLabel = "ROW",
      description = "Any of ${COMPLETION-CANDIDATES} (default: all but soak).")
  private List<Row> rows = List.copyOf(EnumSet.complementOf(EnumSet.of(Row.SOAK)));

  @Option(
      names = "--runs",
      description = "Runs of each program; slow ones get fewer (default: ${DEFAULT-VALUE}).")
  private int runs = 5;

  @Option(
      names = "--orders",
      description = "Records in a file; large has ten times as many (default: ${DEFAULT-VALUE}).")
  private long orders = 1_000_000;

  @Option(
      names = "--seconds",
      description = "The length of a run of messages or posts (default: ${DEFAULT-VALUE}).")
  private int seconds = 3;

  @Option(names = "--minutes", description = "The length of the soak (default: ${DEFAULT-VALUE}).")
  private int minutes = 10;

  @Option(names = "--help", usageHelp = true, description = "Show this.")
  boolean help;

  public static void main(String[] arguments) {
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(() -> ProcessHandle.current().children().forEach(ProcessHandle::destroy)));
    System.exit(new CommandLine(new Benchmark()).execute(arguments));
  }

  @Override
  public Integer call() throws Exception {
    if (runs < 1 || orders < 1 || seconds < 1 || minutes < 1) {
      System.err.println("--runs, --orders, --seconds and --minutes must be at least 1");
      return CommandLine.ExitCode.USAGE;
    }
    Report report = new Report();
    int status = CommandLine.ExitCode.OK;
    try (Workbench bench = new Workbench()) {
      String machine = Machine.describe(bench);
      FileRows files = new FileRows(bench, report, Orders.of(orders), runs);
      files.prime();
      for (Row row : rows) {
        try {
          run(row, bench, files, report);
        } catch (Exception e) {
          System.err.println("The row " + row + " failed: " + e);
          status = CommandLine.ExitCode.SOFTWARE;
        }
      }
      System.out.print(machine + "\n" + report.markdown());
    }
    return status;
  }

  private void run(Row row, Workbench bench, FileRows files, Report report) throws Exception {
    ServiceRows service = new ServiceRows(bench, report, runs, Duration.ofSeconds(seconds));
    switch (row) {
      case JSONL -> files.jsonLines();
      case LARGE -> files.large();
      case CSV -> files.csv();
      case PARQUET -> files.parquet();
      case XML -> files.xml();
      case TYPED -> files.typed();
      case MAP -> new MapRows(bench, report, Orders.of(orders), runs).twelveFields(files.plain());
      case GROUPED -> new MapRows(bench, report, Orders.of(orders), runs).grouped();
      case WARM -> service.warm(Orders.of(orders), files.plain());
      case SMALL -> files.small();
      case QUEUE -> service.queue();
      case HTTP -> service.http();
      case START -> service.start();
      case SOAK -> new Soak(bench).run(Duration.ofMinutes(minutes), report);
    }
  }
}
