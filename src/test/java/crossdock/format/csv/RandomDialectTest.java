package crossdock.format.csv;

import static org.assertj.core.api.Assertions.assertThat;

import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.record.UsageException;
import java.nio.charset.Charset;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Tables as other programs save them, whole and damaged. */
class RandomDialectTest {
  private static final int ROUNDS = 600;
  private static final List<String> NAMES =
      List.of(
          "id",
          "Full name",
          "größe",
          "unit_price",
          "when",
          "Remarks",
          "kg/m",
          "Site",
          "ref no.",
          "x");
  private static final List<String> TEXTS =
      List.of(
          "bolt",
          "hex nut",
          "Müller",
          "café crème",
          "Lee, Ann",
          "a;b",
          "O'Neil",
          "5\" pipe",
          "say \"hi\"",
          "two\nlines",
          "x|y",
          "see: below",
          "C:\\dir",
          "Señor",
          "R&D",
          "",
          "Leeds",
          "€ 5 off");
  private static final List<String> CHARSETS =
      List.of("UTF-8", "UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "windows-1252");

  private record Saved(List<List<String>> table, String text, byte[] bytes) {}

  @Test
  void readsRandomDialectsRightOrRefusesThem() {
    Random random = new Random(7);
    List<String> wrong = new ArrayList<>();
    List<String> refused = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      Saved saved = save(random);
      try {
        Tables.Read read = Tables.read("t.csv", saved.bytes());
        if (!read.rows().equals(saved.table())) {
          wrong.add(Messages.oneLine(saved.text()) + " => " + read.notice() + "\n");
        }
      } catch (DataException e) {
        refused.add(Messages.oneLine(saved.text()) + " => " + e.getMessage() + "\n");
      }
    }
    assertThat(wrong).isEmpty();
    assertThat(refused).hasSizeLessThan(ROUNDS / 50);
  }

  @Test
  void damagedInputGivesRecordsOrAClearError() {
    Random random = new Random(8);
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
      Saved saved = save(random);
      String packing = List.of("none", "none", "none", "gzip", "zip").get(round % 5);
      byte[] bytes =
          packing.equals("none")
              ? saved.bytes()
              : Tables.write("csv", saved.table(), "compression=" + packing);
      if (random.nextBoolean()) {
        bytes = Arrays.copyOf(bytes, random.nextInt(bytes.length));
      } else {
        for (int i = random.nextInt(4); i >= 0; i--) {
          bytes[random.nextInt(bytes.length)] =
              (byte)
                  (random.nextBoolean()
                      ? random.nextInt()
                      : "\"',;\n\\ #".charAt(random.nextInt(8)));
        }
      }
      try {
        Tables.read(round % 2 == 0 ? "t.csv" : "body", bytes, "types=infer");
      } catch (DataException | UsageException e) {
        assertThat(e.getMessage()).doesNotContain("Exception");
        refused++;
      }
    }
    assertThat(refused).isBetween(ROUNDS / 10, ROUNDS * 9 / 10);
  }

  private static Saved save(Random random) {
    int width = 2 + random.nextInt(5);
    List<String> header = new ArrayList<>(NAMES);
    Collections.shuffle(header, random);
    // Without a column of numbers or dates, nothing could tell whether there is a header.
    int typed = random.nextInt(width);
    int[] kinds = IntStream.range(0, width).map(i -> random.nextInt(i == typed ? 5 : 9)).toArray();
    List<List<String>> table = new ArrayList<>(List.of(header.subList(0, width)));
    Stream.generate(() -> IntStream.of(kinds).mapToObj(kind -> value(kind, random)).toList())
        .limit(3 + random.nextInt(10))
        .forEach(table::add);

    String delimiter = pick(random, List.of(",", ",", ";", "\t", "|", ":", " ", ", "));
    String quote = random.nextInt(4) == 0 ? "'" : "\"";
    boolean backslashes = random.nextInt(4) == 0;
    // Single quotes and backslashes can be told from text only where they are used by rule.
    boolean always = quote.equals("'") || random.nextInt(4) == 0;
    backslashes &= table.stream().flatMap(List::stream).anyMatch(cell -> cell.contains(quote));
    String lineEnd = pick(random, List.of("\n", "\r\n", "\r"));
    // A first row that happens to need quotes all through would be taken at its word.
    boolean headless =
        random.nextInt(5) == 0 && table.get(1).stream().anyMatch(cell -> cell.matches("[\\w.-]+"));
    StringBuilder text = new StringBuilder();
    if (!headless && random.nextInt(4) == 0) {
      text.append(pick(random, List.of("Stock of the north depot" + lineEnd, "# export")))
          .append(lineEnd);
    }
    String rowEnd = (!delimiter.contains(" ") && random.nextInt(8) == 0 ? delimiter : "") + lineEnd;
    for (List<String> row : table.subList(headless ? 1 : 0, table.size())) {
      StringJoiner line = new StringJoiner(delimiter, "", rowEnd);
      for (String cell : row) {
        String escaped =
            backslashes
                ? cell.replace("\\", "\\\\").replace(quote, "\\" + quote)
                : cell.replace(quote, quote + quote);
        boolean needs =
            Stream.of(delimiter.substring(0, 1), quote, "\n").anyMatch(cell::contains)
                || cell.isEmpty();
        line.add(always || needs ? quote + escaped + quote : escaped);
      }
      text.append(line);
    }
    if (headless) {
      table.set(0, IntStream.rangeClosed(1, width).mapToObj(i -> "column_" + i).toList());
    }
    String charset = pick(random, CHARSETS);
    String mark = charset.startsWith("UTF") && random.nextBoolean() ? "\uFEFF" : "";
    return new Saved(table, text.toString(), (mark + text).getBytes(Charset.forName(charset)));
  }

  private static String value(int kind, Random random) {
    return switch (kind) {
      case 0 -> String.valueOf(random.nextInt(1500));
      case 1 -> random.nextInt(500) + "." + random.nextInt(100);
      case 2 -> random.nextInt(500) + "," + random.nextInt(100);
      case 3 -> LocalDate.ofEpochDay(random.nextInt(20_000)).toString();
      case 4 -> LocalTime.ofSecondOfDay(random.nextInt(86_400)).toString();
      default -> pick(random, TEXTS);
    };
  }

  private static String pick(Random random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
