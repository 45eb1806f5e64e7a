package crossdock.format.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.format.ByteSource;
import crossdock.format.Input;
import crossdock.format.Limits;
import crossdock.format.csv.Tables;
import crossdock.record.DataException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextInputTest {
  private static Tables.Read read(String value, String charset) {
    return Tables.read("t.csv", ("id,name\n1," + value + "\n").getBytes(Charset.forName(charset)));
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1252, ©",
    "windows-1252, é",
    "windows-1252, Müller",
    "windows-1252, £5 – “net” 20°C ½",
    "windows-1252, São João Ñuñoa Åse crème",
    "windows-1252, GRÖßE ÉTÉ Größe",
    "windows-1252, Þórður Ægisson",
    "windows-1252, m² µg €",
    "ISO-8859-15, café 12 € crème 30 €",
    "windows-1250, Łódź Wrocław",
    "windows-1250, Dvořák Jiří Přerov",
    "windows-1254, Yılmaz Işık Şişli Ağrı",
    "windows-1251, Москва",
    "KOI8-R, Москва и Тверь",
    "windows-1253, Αθήνα Θεσσαλονίκη",
    "IBM850, Müller café Köln",
    "x-MacRoman, Müller café Köln",
    "Shift_JIS, 東京",
    "Shift_JIS, ﾔﾏﾀﾞ ﾀﾛｳ 山田",
    "windows-31j, ①髙橋さん",
    "EUC-JP, やまだ たろう",
    "GB18030, 北京市 上海 中国",
    "Big5, 台北市 中華民國",
    "EUC-KR, 서울 김민수",
    "ISO-2022-JP, 東京"
  })
  void tellsALegacyCharsetFromAFewWords(String charset, String value) {
    Tables.Read read = read(value, charset);

    assertThat(read.rows().get(1)).containsExactly("1", value);
    assertThat(read.notice()).contains("guessed charset=" + charset);
  }

  /** The JDK's names of countries are real words of many languages. */
  @ParameterizedTest
  @CsvSource({
    "fr, windows-1252",
    "de, windows-1252",
    "es, windows-1252",
    "pt, windows-1252",
    "sv, windows-1252",
    "da, windows-1252",
    "is, windows-1252",
    "fi, windows-1252",
    "pl, windows-1250",
    "cs, windows-1250",
    "pl, ISO-8859-2",
    "tr, windows-1254",
    "lt, windows-1257",
    "ru, windows-1251",
    "uk, windows-1251",
    "bg, windows-1251",
    "ru, KOI8-R",
    "ru, IBM866",
    "el, windows-1253",
    "he, windows-1255",
    "ar, windows-1256",
    "th, x-windows-874",
    "ja, Shift_JIS",
    "ja, EUC-JP",
    "zh-CN, GBK",
    "zh-TW, Big5",
    "ko, EUC-KR"
  })
  void readsAColumnOfNamesRightOrRefusesIt(String language, String charset) {
    List<String> names =
        new ArrayList<>(
            Stream.of(Locale.getISOCountries())
                .map(
                    code -> new Locale("", code).getDisplayCountry(Locale.forLanguageTag(language)))
                .filter(name -> name.matches("[\\p{L}\\p{M} ]+") && !name.matches("\\p{ASCII}+"))
                .filter(Charset.forName(charset).newEncoder()::canEncode)
                .toList());
    Random random = new Random(4);
    int refused = 0;
    for (int round = 0; round < 10; round++) {
      Collections.shuffle(names, random);
      String value = String.join(" ", names.subList(0, Math.min(names.size(), 12)));
      try {
        assertThat(read(value, charset).rows().get(1).get(1)).isEqualTo(value);
      } catch (DataException e) {
        assertThat(e).hasMessageContaining("charset=");
        refused++;
      }
    }
    assertThat(refused).isLessThan(3);
  }

  @Test
  void anAccentAtTheVeryEndDecides() {
    byte[] bytes = ("id,name\n" + "1,plain\n".repeat(50_000) + "2,café").getBytes(ISO_8859_1);

    assertThat(Tables.read("t.csv", bytes).rows()).last().isEqualTo(List.of("2", "café"));
  }

  @Test
  void aBadByteInUtf8IsAnErrorWithItsLine() {
    byte[] bytes = "id,name\r\n1,Zoë\r\n2,Renée\r\n3,x\r\n".getBytes(UTF_8);
    bytes[bytes.length - 3] = (byte) 0xFF;

    assertThatThrownBy(() -> Tables.read("t.csv", bytes)).hasMessageContainingAll("line 4", "0xFF");
  }

  @Test
  void oneUtf8WordAmongLatinOnesIsAnError() {
    byte[] bytes = "id,name\n1,ZoÃ«\n2,Renée Müller Köln\n".getBytes(ISO_8859_1);

    assertThatThrownBy(() -> Tables.read("t.csv", bytes)).hasMessageContaining("line 3");
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, é", "UTF-8, 東", "UTF-16LE, é", "UTF-32BE, é"})
  void aCharacterThatIsCutOffIsAnError(String charset, String last) {
    byte[] whole = ("id,name\n1,caf" + last).getBytes(Charset.forName(charset));

    assertThatThrownBy(() -> Tables.read("t.csv", Arrays.copyOf(whole, whole.length - 1)))
        .hasMessageContainingAll("line 2", "ends inside");
  }

  @Test
  void theMediaTypeNamesTheCharsetUnlessAnOptionDoes() {
    byte[] bytes = "id,name\n1,¤\n".getBytes(ISO_8859_1);
    Input input = new Input("body", "text/plain; charset=\"ISO-8859-15\"", ByteSource.of(bytes));

    assertThat(Tables.read(input, Limits.DEFAULT).shown()).endsWith("[€]");
    assertThat(Tables.read(input, Limits.DEFAULT, "charset=latin1").shown()).endsWith("[¤]");
  }

  @Test
  void judgesUtf8AsTheJdkDoes() throws IOException {
    Random random = new Random(5);
    for (int round = 0; round < 3000; round++) {
      String padding =
          "a".repeat(round % 10 == 0 ? 65_525 + random.nextInt(12) : random.nextInt(12));
      int character = random.nextInt(1 << (7 + random.nextInt(14)));
      byte[] bytes = (padding + Character.toString(character) + "é😀").getBytes(UTF_8);
      if (random.nextBoolean()) {
        bytes[padding.length() + random.nextInt(7)] = (byte) (0x80 + random.nextInt(0x80));
      }

      Utf8Check whole = Utf8Check.of(ByteSource.of(bytes));
      assertThat(Utf8Check.inParts(ByteSource.of(bytes), 3).passes()).isEqualTo(whole.passes());
      assertThat(whole.passes())
          .isEqualTo(Arrays.equals(new String(bytes, UTF_8).getBytes(UTF_8), bytes));
    }
  }
}
