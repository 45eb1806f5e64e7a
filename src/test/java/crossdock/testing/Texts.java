package crossdock.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.record.DataRecord;
import crossdock.record.Position;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Seeded text that is hard on parsers and writers, in each form that a record can hold it. */
public final class Texts {
  private static final List<String> PIECES =
      List.of(
          "a",
          "bolt",
          "seven 7",
          "eight 88",
          " ",
          ",",
          ";",
          "\t",
          "\"",
          "\n",
          "\r",
          "\\",
          "/",
          "'",
          "#",
          "<",
          ">",
          "&",
          "=",
          "\u007f",
          "é",
          "東",
          "😀",
          "\uFEFF",
          "\uFFFD");

  private Texts() {}

  public static String awkward(Random random) {
    return Stream.generate(
            () -> PIECES.get(random.nextInt(random.nextBoolean() ? 4 : PIECES.size())))
        .limit(random.nextInt(6))
        .collect(Collectors.joining());
  }

  /** A record whose values are strings. */
  public static DataRecord strings(Shape shape, List<String> cells) {
    return DataRecord.of(shape, cells.stream().map(TextValue::of).toList());
  }

  /** A record whose values lie in one array, between quotes that are not theirs. */
  public static DataRecord slices(Shape shape, List<String> cells, int spareBytes) {
    ByteArrayOutputStream row = new ByteArrayOutputStream();
    int[] bounds = new int[2 * cells.size()];
    for (int i = 0; i < cells.size(); i++) {
      row.write('"');
      bounds[2 * i] = row.size();
      row.writeBytes(cells.get(i).getBytes(UTF_8));
      bounds[2 * i + 1] = row.size();
    }
    row.writeBytes("x".repeat(spareBytes).getBytes(UTF_8));
    return DataRecord.ofText(shape, row.toByteArray(), bounds, Position.UNKNOWN);
  }
}
