package crossdock.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The benchmark's records, always the same ones. An order is 12 fields and about 120 bytes of CSV.
 * Some values are not ASCII, have leading zeros, or hold commas, quotes, line breaks or markup.
 *
 * @param lineBreak what stands between the two lines of a note
 */
record Orders(long count, char lineBreak) {
  static final List<String> FIELDS =
      List.of(
          ("order_id,placed_at,customer,email,city,country,postcode,sku,quantity,unit_price,paid,"
                  + "note")
              .split(","));

  /** As many orders as make 1 KB of CSV with their header. */
  static final Orders KILOBYTE = of(8);

  private static final List<String> GIVEN =
      List.of("Amir", "Søren", "Lena", "Tariq", "Zoé", "Mei", "Pavel", "Nia", "Omar", "Ruth");
  private static final List<String> FAMILY =
      List.of(
          "Brook", "Marsh", "Heath", "Glen", "Moor", "Ridgway", "Vale", "Forde", "Lake", "Dunes");
  private static final List<String> CITIES =
      List.of(
          "Nice", "Bogotá", "Denver", "大阪", "Turku", "York", "Zürich", "Goa", "Hobart", "Regina");
  private static final List<String> COUNTRIES =
      List.of("FR", "CO", "US", "JP", "FI", "GB", "CH", "IN", "AU", "CA");
  private static final List<String> NOTES =
      List.of(
          "hand to the night porter",
          "call before you deliver",
          "use the side entrance",
          "glass, do not stack",
          "label says \"rush\"",
          "dock 4\nask for Sam",
          "Q&A copies <2 kg",
          "spare");
  private static final List<String> DAYS =
      Stream.iterate(LocalDate.of(2030, 1, 1), day -> day.plusDays(1))
          .limit(365)
          .map(LocalDate::toString)
          .toList();

  static Orders of(long count) {
    return new Orders(count, '\n');
  }

  /** Bindy cuts a quoted value short at a line break, so it is given spaces instead. */
  Orders forBindy() {
    return new Orders(count, ' ');
  }

  Iterator<List<String>> iterator() {
    SplittableRandom random = new SplittableRandom(2030);
    return LongStream.range(0, count).mapToObj(n -> order(1_000_000 + n, random)).iterator();
  }

  private List<String> order(long id, SplittableRandom random) {
    int place = random.nextInt(CITIES.size());
    int note = random.nextInt(20);
    return List.of(
        Long.toString(id),
        pick(random, DAYS)
            + "T"
            + padded(random, 24, 2)
            + ":"
            + padded(random, 60, 2)
            + ":"
            + padded(random, 60, 2),
        pick(random, GIVEN) + " " + pick(random, FAMILY),
        "buyer" + random.nextInt(100_000) + "@example.com",
        CITIES.get(place),
        COUNTRIES.get(place),
        padded(random, 100_000, 5),
        "SKU-" + padded(random, 100_000, 5),
        Integer.toString(random.nextInt(1, 50)),
        random.nextInt(1, 1000) + "." + padded(random, 100, 2),
        Boolean.toString(random.nextInt(5) > 0),
        note < NOTES.size() ? NOTES.get(note).replace('\n', lineBreak) : "");
  }

  private static String pick(SplittableRandom random, List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static String padded(SplittableRandom random, int bound, int width) {
    String digits = Integer.toString(random.nextInt(bound));
    return "0".repeat(width - digits.length()) + digits;
  }

  void writeCsv(Path file) throws IOException {
    try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(file, UTF_8)) {
      csv.writeRecord(FIELDS);
      for (Iterator<List<String>> orders = iterator(); orders.hasNext(); ) {
        csv.writeRecord(orders.next());
      }
    }
  }

  void writeJsonLines(Path file) throws IOException {
    try (JsonGenerator json = new JsonFactory().createGenerator(Files.newOutputStream(file))) {
      json.setRootValueSeparator(null);
      for (Iterator<List<String>> orders = iterator(); orders.hasNext(); ) {
        List<String> order = orders.next();
        json.writeStartObject();
        for (int i = 0; i < FIELDS.size(); i++) {
          json.writeStringField(FIELDS.get(i), order.get(i));
        }
        json.writeEndObject();
        json.writeRaw('\n');
      }
    }
  }
}
