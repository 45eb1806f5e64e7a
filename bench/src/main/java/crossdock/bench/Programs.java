package crossdock.bench;

import static java.util.stream.Collectors.joining;

import crossdock.bench.Agreement.Kind;
import crossdock.bench.peers.DuckDb;
import crossdock.bench.peers.StockCamel;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The command lines of Crossdock and its peers. Every setting that a peer is given is here. */
final class Programs {
  private static final String CLASS_PATH = System.getProperty("java.class.path");

  private Programs() {}

  /** The launcher of this checkout, with no option but the given ones. */
  static ProcessBuilder crossdock(String javaOptions, Object... arguments) {
    ProcessBuilder command = command(List.of(home().resolve("crossdock").toString()), arguments);
    command.environment().keySet().removeIf(name -> name.startsWith("CROSSDOCK_"));
    command.environment().put("JAVA_OPTS", javaOptions);
    return command;
  }

  static Path home() {
    return Path.of(System.getProperty("crossdock.home"));
  }

  /**
   * DuckDB is told the dialect and the columns, so it detects nothing. All are text and none is
   * null, so that its values agree. Its JVM has one jar and does little, so it is set to start
   * fast.
   */
  static ProcessBuilder duckDb(Path in, Path out, Kind kind) {
    String columns =
        Orders.FIELDS.stream().map(name -> name + ": 'VARCHAR'").collect(joining(", ", "{", "}"));
    String source =
        in.toString().endsWith(".csv")
            ? "read_csv(%s, columns = %s, auto_detect = false, header = true, delim = ',',"
                    .formatted(literal(in), columns)
                + " quote = '\"', escape = '\"', nullstr = '\\N')"
            : "read_json(%s, columns = %s, format = 'newline_delimited')"
                .formatted(literal(in), columns);
    String classPath =
        Stream.of(CLASS_PATH.split(File.pathSeparator))
            .filter(entry -> !entry.endsWith(".jar") || entry.contains("duckdb_jdbc"))
            .collect(joining(File.pathSeparator));
    return command(
        List.of(tool("java"), "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-cp", classPath),
        DuckDb.class.getName(),
        "COPY (FROM %s) TO %s (FORMAT %s)".formatted(source, literal(out), kind));
  }

  private static String literal(Path file) {
    return "'" + file.toString().replace("'", "''") + "'";
  }

  static boolean hasMiller() {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .anyMatch(folder -> Files.isExecutable(Path.of(folder, "mlr")));
  }

  /** Miller infers no types, so that it keeps leading zeros and does the least work. */
  static ProcessBuilder miller(Path in, Path out, Kind kind) {
    String from = in.toString().endsWith(".csv") ? "--icsv" : "--ijsonl";
    return command(List.of("mlr", "--infer-none", from), "--o" + kind.extension, "cat", in)
        .redirectOutput(out.toFile());
  }

  /** Bindy holds every record, so it gets a heap that need not grow, and the fastest collector. */
  static ProcessBuilder stockCamel(Path in, Path out) {
    return command(
        List.of(tool("java"), "-XX:+UseParallelGC", "-Xms4g", "-Xmx4g", "-cp", CLASS_PATH),
        StockCamel.class.getName(),
        in,
        out);
  }

  static ProcessBuilder bareCamel(Class<?> main, Object... arguments) {
    return command(
        List.of(tool("java"), "-XX:+UseParallelGC", "-cp", CLASS_PATH, main.getName()), arguments);
  }

  /** A program of the JDK that runs the benchmark. */
  static String tool(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name).toString();
  }

  private static ProcessBuilder command(List<String> start, Object... arguments) {
    List<String> words = new ArrayList<>(start);
    Stream.of(arguments).map(Object::toString).forEach(words::add);
    return new ProcessBuilder(words);
  }
}
