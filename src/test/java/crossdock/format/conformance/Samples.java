package crossdock.format.conformance;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.record.BooleanValue;
import crossdock.record.BytesValue;
import crossdock.record.DataRecord;
import crossdock.record.DateValue;
import crossdock.record.DecimalValue;
import crossdock.record.FloatValue;
import crossdock.record.IntegerValue;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.OffsetTimestampValue;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.TimeValue;
import crossdock.record.TimestampValue;
import crossdock.record.Value;
import java.io.ByteArrayOutputStream;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

/** The values that formats get wrong, and seeded random records made of them. */
public final class Samples {
  /** Text that every format must give back. */
  public static final List<String> TEXTS =
      List.of(
          "",
          " ",
          "  lead",
          "trail  ",
          "\t",
          "\n",
          " \n ",
          "a\nb",
          "a\rb",
          "a\r\nb",
          "\"",
          "'",
          "\"quoted\"",
          "5\" bolt",
          "a,b",
          "a;b",
          "a|b",
          "a\tb",
          "\\",
          "\\n",
          "C:\\dock\\",
          "<a>",
          "&amp;",
          "]]>",
          "<!--",
          "{\"a\":1}",
          "[1]",
          "# note",
          "a #b",
          "a: b",
          "a:",
          "- a",
          "---",
          "...",
          "? a",
          "*a",
          "&a",
          "!a",
          "%a",
          "@a",
          "<<",
          "=",
          "=1+1",
          "~",
          "null",
          "NULL",
          "true",
          "No",
          "y",
          "off",
          "017",
          "1e3",
          "0x1F",
          "0o7",
          "1_000",
          "12:30:45",
          "2500.00",
          "-0",
          ".inf",
          "NaN",
          "2031-01-02",
          "_x0020_",
          "é",
          "İı",
          "中国人",
          "\uD83D\uDE9A",
          "\u00A0",
          "\u0085",
          "\u2028",
          "a\uFEFFb",
          "\uFFFD",
          "long ".repeat(300));

  /** Characters that a format may refuse, if it says where they are. */
  static final List<String> CONTROLS =
      List.of("a\u0000b", "a\u0007b", "a\u000Bb", "a\u001Ab", "a\u007Fb", "a\uFFFEb", "a\uFFFFb");

  static final List<String> HALF_CHARACTERS = List.of("a\uD83D", "\uDE9Ab", "\uDE9A\uD83D");

  public static final List<String> NAMES =
      List.of(
          "a",
          "b",
          "A",
          "unit price",
          "unit_price",
          "2031",
          "in/out",
          "a.b",
          " a",
          "a,b",
          "a\"b",
          "a\nb",
          "é",
          "価格",
          "\uD83D\uDE9A",
          "@x",
          "@",
          "@x:y",
          "#text",
          "#content",
          "x:y",
          ":",
          "xmlns",
          "xmlns:x",
          "@xmlns",
          "@xmlns:x",
          "@xmlns:",
          "@xmlns:xsi",
          "@xsi:nil",
          "xml:lang",
          "@xml:lang",
          "@xmlns:crossdock",
          "_x0020_",
          "_x0020 ",
          "_x_",
          "<<",
          "null",
          "true",
          "-",
          "value",
          "item",
          "record",
          "records",
          "k".repeat(1100));

  static final List<Value> SCALARS =
      List.of(
          NullValue.NULL,
          BooleanValue.TRUE,
          BooleanValue.FALSE,
          IntegerValue.of(-42),
          new IntegerValue("7310582946120385571"),
          new DecimalValue("2500.00"),
          new DecimalValue("-0.000001"),
          new FloatValue(0.1),
          new FloatValue(1.5e300),
          TextValue.of("text"),
          BytesValue.of(new byte[] {0, -1, 10, 34}),
          new DateValue(LocalDate.of(2031, 2, 28)),
          new TimeValue(LocalTime.of(23, 59, 1)),
          new TimestampValue(LocalDateTime.of(2031, 3, 30, 2, 30)),
          new OffsetTimestampValue(OffsetDateTime.parse("2031-03-30T02:30:00+05:45")));

  private static final List<String> NAMESPACES =
      List.of("urn:a", "urn:crossdock:xml", "http://www.w3.org/2001/XMLSchema-instance", "true");

  private final Random random;

  public Samples(long seed) {
    this.random = new Random(seed);
  }

  /** A record of names and values in turn. A string stands for text, and a list for a list. */
  public static DataRecord record(Object... namesAndValues) {
    List<String> names = new ArrayList<>();
    List<Value> values = new ArrayList<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      names.add((String) namesAndValues[i]);
      values.add(value(namesAndValues[i + 1]));
    }
    return DataRecord.of(Shape.of(names), values);
  }

  private static Value value(Object plain) {
    if (plain instanceof List<?> items) {
      return new ListValue(items.stream().map(Samples::value).toList());
    }
    return plain instanceof String text ? TextValue.of(text) : (Value) plain;
  }

  static List<DataRecord> orders() {
    return List.of(
        record("id", "1", "part", "bolt", "note", "zinc, M8"),
        record("id", "2", "part", "nut", "note", "say \"when\""),
        record("id", "3", "part", "washer", "note", "two\nlines"));
  }

  /** Streams whose structure a reader could take for another. */
  static List<List<DataRecord>> structures() {
    DataRecord part = record("sku", "K-1");
    Stream<DataRecord> singles =
        Stream.of(
            record(),
            record("items", List.of()),
            record("items", List.of("a")),
            record("items", List.of(part)),
            record("items", List.of(part, part)),
            record("items", List.of(List.of(), List.of("a"), List.of(List.of("b", "c")))),
            record("items", List.of("", NullValue.NULL, record())),
            record("data", record("items", List.of(part, part))),
            record("part", part),
            record("part", record()),
            record("", record("", "")),
            record("value", NullValue.NULL),
            record("#text", "a"),
            record("a", record("@x", " \r\n\t", "#text", " ")),
            record("p", record("#content", List.of("a ", record("b", "c"), " "))),
            record("p", record("#content", List.of(record("b", "c"), "\n", record("b", "d")))));
    return Stream.concat(
            singles.flatMap(
                one -> Stream.of(List.of(one), List.of(one.withType("car")), List.of(one, one))),
            Stream.of(
                List.of(record("tag", "a"), record("tag", List.of("a", "b")), record()),
                List.of(record("tag", List.of()), record("tag", List.of("a", "b")))))
        .toList();
  }

  /** Records of text that all have the same fields. */
  List<DataRecord> table() {
    Shape shape = shape(1 + random.nextInt(4));
    return Stream.generate(
            () -> DataRecord.of(shape, shape.names().stream().map(name -> text()).toList()))
        .limit(1 + random.nextInt(5))
        .toList();
  }

  /** Records of any fields, kinds, types and nesting. */
  public List<DataRecord> trees() {
    List<String> types = Arrays.asList(null, null, "car", "record", "x:y", "a b");
    boolean typed = random.nextInt(3) == 0;
    return Stream.generate(() -> tree(3).withType(typed ? pick(types) : null))
        .limit(1 + random.nextInt(3))
        .toList();
  }

  private DataRecord tree(int depth) {
    Shape shape = shape(random.nextInt(4));
    return DataRecord.of(shape, shape.names().stream().map(name -> field(name, depth)).toList());
  }

  private Value field(String name, int depth) {
    boolean namespace = name.startsWith("@x") && random.nextBoolean();
    return namespace ? TextValue.of(pick(NAMESPACES)) : anyValue(depth);
  }

  private Value anyValue(int depth) {
    return switch (random.nextInt(depth == 0 ? 2 : 5)) {
      case 0 -> text();
      case 1 -> pick(SCALARS);
      case 2 ->
          new ListValue(
              Stream.generate(() -> anyValue(depth - 1)).limit(random.nextInt(4)).toList());
      default -> tree(depth - 1);
    };
  }

  private Shape shape(int size) {
    Set<String> names = new LinkedHashSet<>();
    while (names.size() < size) {
      names.add(pick(random.nextInt(3) == 0 ? NAMES.subList(0, 2) : NAMES));
    }
    return Shape.of(List.copyOf(names));
  }

  private TextValue text() {
    return TextValue.of(random.nextInt(4) == 0 ? pick(TEXTS) + pick(TEXTS) : pick(TEXTS));
  }

  /** The bytes with a few changed, dropped or doubled. */
  public byte[] mutate(byte[] bytes) {
    byte[] marks = "\"'<>&{}[]:,-#*!|\\\n\t 0x".getBytes(UTF_8);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (byte b : bytes) {
      switch (random.nextInt(2 * bytes.length + 4)) {
        case 0 -> out.write(random.nextInt(256));
        case 1 -> out.write(marks[random.nextInt(marks.length)]);
        case 2 -> out.writeBytes(new byte[] {marks[random.nextInt(marks.length)], b});
        case 3 -> out.writeBytes(new byte[random.nextInt(2)]);
        default -> out.write(b);
      }
    }
    return out.toByteArray();
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
