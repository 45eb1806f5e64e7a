package crossdock.cli;

import static java.util.Objects.requireNonNull;

import crossdock.record.Scratch;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Makes some typical conversions, so that Java loads their classes. The launcher runs this once,
 * and keeps those classes in an archive that later commands start from.
 */
final class CdsTrainingRun {
  private static final List<String> FORMATS = List.of("jsonl", "json", "xml", "yaml", "parquet");
  private static final int REPEATS = 1000;

  /** Varied enough that detection tries several delimiters and kinds of cell. */
  private static final String ROWS =
      """
      7,2031-02-28T14:30:00,"K\u00f6ln, ""Ost""\",1.50,true
      8,2031-03-01T09:00:00,\u6771\u4eac,12,false
      9,2031-03-02T09:00:00,Madrid; Sur,3.25,false
      """;

  private CdsTrainingRun() {}

  public static void main(String[] arguments) throws IOException {
    System.exit(run(Terminal.ofProcess()));
  }

  /** Gives the worst exit status of the conversions. */
  static int run(Terminal terminal) throws IOException {
    try (Scratch scratch = new Scratch(Path.of(System.getProperty("java.io.tmpdir")))) {
      Path folder = requireNonNull(scratch.newFile().getParent());
      String table = folder.resolve("a.csv").toString();
      String schema = folder.resolve("schema.yaml").toString();
      Files.writeString(Path.of(table), "id,at,place,price,paid\n" + ROWS.repeat(REPEATS));
      try (InputStream fields = CdsTrainingRun.class.getResourceAsStream("rehearsal-schema.yaml")) {
        Files.copy(requireNonNull(fields), Path.of(schema));
      }
      int worst = Crossdock.run(terminal, "convert", table, "-", "--to=jsonl", "--schema", schema);
      for (String format : FORMATS) {
        String there = folder.resolve("b." + format).toString();
        String back = folder.resolve("c.csv").toString();
        worst = Math.max(worst, Crossdock.run(terminal, "convert", table, there));
        worst = Math.max(worst, Crossdock.run(terminal, "convert", there, back));
      }
      return worst;
    }
  }
}
