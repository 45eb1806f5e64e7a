package crossdock.format.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.format.Limits;
import crossdock.format.csv.Tables;
import crossdock.format.document.JsonValues;
import crossdock.record.BooleanValue;
import crossdock.record.DataRecord;
import crossdock.record.ExactNumber;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.Utf8Buffer;
import crossdock.record.Value;
import crossdock.testing.Records;
import crossdock.testing.Texts;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the parser and the printer that stand in for Jackson against it. */
class JacksonAgreementTest {
  private static final List<String> NAMES = List.of("a", "ab", "b", "é\"", "", "x\\y", "\n");
  private static final List<String> NUMBERS =
      List.of("0", "-0", "17", "2.50", "1e5", "-1.0E+2", "7310582946120385571000");
  private static final String DAMAGE = "{}[]\",:\\u0-+.e \t\u0000dD8x";

  @Test
  void printsAsJacksonDoes() throws IOException {
    Random random = new Random(1);
    Utf8Buffer buffer = new Utf8Buffer();
    JsonPrinter printer = new JsonPrinter(buffer, false);
    for (int round = 0; round < 3000; round++) {
      DataRecord record = round % 3 == 0 ? slices(random) : record(random, 0);

      printer.print(record);

      assertThat(new String(buffer.drain(), UTF_8)).isEqualTo(JsonValues.toText(record));
    }
  }

  @Test
  void escapesEveryControlCharacterAsJacksonDoes() {
    String controls =
        IntStream.range(0, 40).mapToObj(Character::toString).collect(Collectors.joining());
    DataRecord record = Texts.slices(Shape.of(controls), List.of(controls), 0);
    Utf8Buffer buffer = new Utf8Buffer();

    new JsonPrinter(buffer, false).print(record);

    assertThat(new String(buffer.drain(), UTF_8)).isEqualTo(JsonValues.toText(record));
  }

  @Test
  void parsesWhatIsWellFormedAndNothingThatJacksonRefuses() throws IOException {
    Random random = new Random(2);
    LineParser parser = new LineParser(Limits.DEFAULT);
    int declined = 0;
    for (int round = 0; round < 4000; round++) {
      DataRecord record = record(random, 0);
      String line = JsonValues.toText(record);
      line = round % 4 == 0 ? asciiOnly(line) : line;
      assertThat(parse(parser, line)).as(line).isEqualTo(record);

      int[] characters = line.codePoints().toArray();
      characters[random.nextInt(characters.length)] =
          DAMAGE.charAt(random.nextInt(DAMAGE.length()));
      String damaged = new String(characters, 0, characters.length);
      DataRecord parsed = parse(parser, damaged);
      if (parsed == null) {
        declined++;
      } else {
        assertThat(byJackson(damaged)).as(damaged).containsExactly(parsed);
      }
    }
    assertThat(declined).isBetween(2000, 3900);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{\"a\":1,\"a\":2}",
        "{\"a\":1,}",
        "{\"a\":[1,]}",
        "{\"a\":01}",
        "{\"a\":\"\\ud83d\"}",
        "{\"a\":\"\\u12",
        "{\"a\":\"\\",
        "{\"a\":1} {}",
        "{\"a\":1}\0",
        ""
      })
  void declinesWhatNeedsExplaining(String line) {
    LineParser parser = new LineParser(Limits.DEFAULT);
    assertThat(parse(parser, " { \"a\" :\t1 } ")).isEqualTo(Records.of("a: 1").get(0));

    assertThat(parse(parser, line)).isNull();
  }

  @Test
  void cutsLinesAsTheJdkDoesWhereverTheBufferEnds() throws IOException {
    Random random = new Random(3);
    for (int round = 0; round < 2000; round++) {
      String text =
          Stream.generate(() -> Texts.awkward(random)).limit(20).collect(Collectors.joining());
      Lines lines =
          new Lines(new ByteArrayInputStream(text.getBytes(UTF_8)), 1 + random.nextInt(40));

      List<String> found = new ArrayList<>();
      while (lines.nextLine()) {
        int length = lines.length();
        byte[] line = length < 0 ? lines.readAllBytes() : Arrays.copyOf(lines.copy(length), length);
        found.add(new String(line, UTF_8));
      }

      assertThat(found).isEqualTo(text.lines().toList());
    }
  }

  @Test
  void namesTheLineAndColumnOfAFaultFarIntoTheInput() {
    String text = "{\"a\":\"東京 \\\"é\\\"\"}\r\n".repeat(20_000) + "{\"a\":\"東\" x}\n";

    assertThatThrownBy(() -> Tables.read("t.jsonl", text.getBytes(UTF_8)))
        .hasMessageStartingWith("t.jsonl line 20001: found 'x' where a comma")
        .hasMessageContaining("column 10");
  }

  private static DataRecord parse(LineParser parser, String line) {
    byte[] bytes = line.getBytes(UTF_8);
    return parser.parse(Arrays.copyOf(bytes, bytes.length + Utf8Buffer.SLACK), bytes.length);
  }

  private static List<DataRecord> byJackson(String line) {
    return Tables.read("t.json", ("[\n" + line + "\n]").getBytes(UTF_8)).records();
  }

  private static String asciiOnly(String json) {
    return json.chars()
        .mapToObj(
            c -> c < 0x7F ? Character.toString(c) : "\\u" + HexFormat.of().toHexDigits((char) c))
        .collect(Collectors.joining())
        .replace("/", "\\/");
  }

  private static Shape shape(Random random) {
    List<String> names = new ArrayList<>(NAMES);
    if (random.nextInt(3) == 0) {
      Collections.shuffle(names, random);
    }
    return Shape.of(names.subList(0, random.nextInt(names.size())));
  }

  private static DataRecord slices(Random random) {
    Shape shape = shape(random);
    List<String> cells = Stream.generate(() -> Texts.awkward(random)).limit(shape.size()).toList();
    return Texts.slices(shape, cells, random.nextInt(10));
  }

  private static DataRecord record(Random random, int depth) {
    Shape shape = shape(random);
    return DataRecord.of(
        shape, Stream.generate(() -> value(random, depth)).limit(shape.size()).toList());
  }

  private static Value value(Random random, int depth) {
    return switch (random.nextInt(depth < 2 ? 10 : 8)) {
      case 0 -> NullValue.NULL;
      case 1 -> BooleanValue.of(random.nextBoolean());
      case 2 -> ExactNumber.parse(NUMBERS.get(random.nextInt(NUMBERS.size())));
      case 8 -> record(random, depth + 1);
      case 9 ->
          new ListValue(
              Stream.generate(() -> value(random, depth + 1)).limit(random.nextInt(3)).toList());
      default -> TextValue.of(Texts.awkward(random));
    };
  }
}
