package crossdock.bench;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Locale;
import org.apache.camel.CamelContext;

/** Says what the benchmark ran on. */
final class Machine {
  private Machine() {}

  static String describe(Workbench bench) throws IOException, InterruptedException, SQLException {
    OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:")) {
      return String.format(
          Locale.ROOT,
          "%d cores of %s, %.0f GiB, %s on %s, load %.1f at the start.%n"
              + "Java %s, DuckDB %s through JDBC, Camel %s, %s.",
          system.getAvailableProcessors(),
          processor(),
          system.getTotalMemorySize() / (double) (1 << 30),
          system.getName(),
          Files.getFileStore(bench.folder()).type(),
          system.getSystemLoadAverage(),
          System.getProperty("java.version"),
          duckDb.getMetaData().getDatabaseProductVersion(),
          CamelContext.class.getPackage().getImplementationVersion(),
          Programs.hasMiller() ? bench.ask("mlr", "--version") : "no Miller");
    }
  }

  private static String processor() throws IOException {
    Path info = Path.of("/proc/cpuinfo");
    List<String> lines = Files.exists(info) ? Files.readAllLines(info) : List.of();
    return lines.stream()
        .filter(line -> line.startsWith("model name"))
        .map(line -> line.substring(line.indexOf(':') + 1).strip())
        .findFirst()
        .orElse(System.getProperty("os.arch"));
  }
}
