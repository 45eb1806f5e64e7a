package crossdock.convert;

import static java.util.Objects.requireNonNull;

import crossdock.format.Input;
import crossdock.format.document.CarriedValues;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.RecordSource;
import crossdock.record.Scalar;
import crossdock.record.Shape;
import crossdock.record.ShapeCache;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * The fields that a file of rejects has beside the sender's own, and their removal on its return.
 */
final class RejectColumns {
  static final String POSITION = "crossdock_position";
  static final String REASON = "crossdock_reason";

  /** Holds the text of a record that could not be read, where it cannot stand as it was typed. */
  static final String TEXT = "crossdock_text";

  private static final List<String> ALL = List.of(POSITION, REASON, TEXT);
  private static final Map<String, String> OWN_LAYOUT =
      Map.of("header", "true", "skip", "0", "headerRows", "1", "footer", "0", "table", "merged");

  private static final Pattern ADDED_CELLS =
      Pattern.compile("^\"?line \\d+\"?(\\W)(?:\"(?:[^\"]++|\"\")*+\"|.*?)\\1");
  private static final String PATH = "path";

  private RejectColumns() {}

  /**
   * The read options for an input. A file of rejects is a plain list, or a table with a header and
   * nothing above it, whatever the route says of the sender's files.
   */
  static Map<String, String> readOptions(Input input, Map<String, String> given)
      throws IOException {
    if (Collections.disjoint(given.keySet(), OWN_LAYOUT.keySet())
        && Collections.disjoint(given.keySet(), List.of(PATH, CarriedValues.OPTION.name()))) {
      return given;
    }
    Map<String, String> options = new HashMap<>(given);
    if (areIn(input)) {
      options.remove(PATH);
      options.remove(CarriedValues.OPTION.name());
      OWN_LAYOUT.forEach(options::replace);
    }
    return options;
  }

  /** Whether an input starts as a file of rejects does. */
  static boolean areIn(Input input) throws IOException {
    try (InputStream in = input.bytes().open()) {
      // Only the letters count, whatever the encoding and quotes.
      String start = new String(in.readNBytes(300), StandardCharsets.ISO_8859_1);
      return start.replaceAll("[^A-Za-z_]", "").contains(POSITION);
    }
  }

  /** The stream without the added fields. */
  static RecordSource removed(RecordSource source) {
    Shape declared = source.outline().fields();
    if (declared != null && Collections.disjoint(declared.names(), ALL)) {
      return source;
    }
    return source.map(
        source.outline().withFields(declared == null ? null : without(declared)),
        () -> {
          ShapeCache<Shape> shapes = new ShapeCache<>(RejectColumns::without);
          return record -> removed(record, shapes.get(record.shape()));
        });
  }

  /** The record without the added fields. */
  static DataRecord removed(DataRecord record) {
    return removed(record, without(record.shape()));
  }

  /**
   * The text of a row of rejects that was sent again, without its first two cells. Any other text
   * is left as it is.
   */
  static String withoutAddedCells(String row) {
    return ADDED_CELLS.matcher(row).replaceFirst("");
  }

  private static DataRecord removed(DataRecord record, Shape rest) {
    if (rest.size() == record.size()) {
      return record;
    }
    if (record.value(TEXT) instanceof Scalar text && !text.text().isEmpty()) {
      throw new DataException("this record is still only the text in " + TEXT)
          .advise("write the mended record in its place")
          .at(record.position())
          .skippable();
    }
    return record.withFields(
        rest, rest.names().stream().map(name -> requireNonNull(record.value(name))).toList());
  }

  private static Shape without(Shape shape) {
    return Shape.of(shape.names().stream().filter(name -> !ALL.contains(name)).toList());
  }
}
