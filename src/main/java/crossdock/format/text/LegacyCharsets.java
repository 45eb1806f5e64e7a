package crossdock.format.text;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import crossdock.record.DataException;
import java.nio.charset.Charset;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chooses the charset of text that is not Unicode: the one in which its words are least surprising.
 * ICU's detector wants running prose, which a table of names is not, so it only settles close
 * calls.
 */
final class LegacyCharsets {
  /** A lead in surprise that is taken as decisive. */
  private static final double CLEAR = 2;

  /** The surprise of a word in another language than most of the input's. */
  private static final double LOANWORD = 2.5;

  private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");
  private static final List<Language> WESTERN =
      Language.alphabets(
          "éèàêçôîâùûëïœ",
          "üäöß",
          "óíáéñúü",
          "ãçéáíóêõúâôà",
          "àèùòéì",
          "äåöé",
          "åøæé",
          "ëéïèö",
          "áíðóúéþæöý",
          "äõüöšž");
  private static final List<Language> CENTRAL =
      Language.alphabets(
          "łęąóżśćńź",
          "íáěéřýžčšůúňťďó",
          "áíéýčžšúľťôňäďóĺŕ",
          "éáöőóüíúű",
          "ăţşîâ",
          "čšžćđ",
          "üäöß");
  private static final List<Language> CYRILLIC =
      Language.alphabets(
          "оаеинтрсвлкмдпуяыгзбьчйхжшюцщэфъё",
          "оаниівртескдлумпязьбгчхцйжюшїєщфґ",
          "аоеинтрсвкдлпмјузгбъяцчжшњљћхфщђюџй");
  private static final List<Language> GREEK =
      Language.alphabets("αοιετνρσκςπμλυηάίέόγδήωύχθφβώξζψϊϋΐΰ");
  private static final List<Language> JAPANESE =
      Language.eastAsian("EUC-JP", 0xB0, 0xCF, "日本人大年中一会国出東京都山田市名前子川藤区町県社");
  private static final String HANZI = "的一是不了人在有中大上市北京海名姓王李山南西州省城地日年月品公司斯";

  private static final List<Candidate> CANDIDATES =
      List.of(
          new Candidate("windows-1252", 0, WESTERN),
          new Candidate("ISO-8859-15", 3, WESTERN),
          new Candidate("windows-1250", 5, CENTRAL),
          new Candidate("ISO-8859-2", 7.5, CENTRAL),
          new Candidate("windows-1254", 5, Language.alphabets("ıüşçğöâî")),
          new Candidate("windows-1257", 8, Language.alphabets("ėšųįžūąčę", "āēīšūņļžķģč")),
          new Candidate("IBM850", 7, WESTERN),
          new Candidate("x-MacRoman", 7, WESTERN),
          new Candidate("windows-1251", 3, CYRILLIC),
          new Candidate("KOI8-R", 7, CYRILLIC),
          new Candidate("IBM866", 7, CYRILLIC),
          new Candidate("ISO-8859-5", 8, CYRILLIC),
          new Candidate("windows-1253", 5, GREEK),
          new Candidate("ISO-8859-7", 7.5, GREEK),
          new Candidate("windows-1255", 7, Language.alphabets("יוהלארמבתנשעדקםחספכגטןצזךףץ")),
          new Candidate(
              "windows-1256", 7, Language.alphabets("اليمونرتبةدعسفهكقأحجشطصىخإزغثضذئءآظؤ")),
          new Candidate(
              "x-windows-874",
              8,
              Language.alphabets(
                  "านรอกเ่ง้มยลวัีดทสติะปบคหแพขจุไืูชใ์็โศึำถณธซผญษภฐฟฝฉฮฤฎฏฑฒฬๆฯ๊๋ฆฌ")),
          new Candidate("Shift_JIS windows-31j", 3, JAPANESE),
          new Candidate("EUC-JP", 6, JAPANESE),
          new Candidate(
              "GB18030", 4, Language.eastAsian("GB2312", 0xB0, 0xD7, HANZI + "国张东为这个们尔亚")),
          new Candidate(
              "Big5 x-windows-950",
              5,
              Language.eastAsian("Big5", 0xA4, 0xC6, HANZI + "國張東為這個們爾亞台")),
          new Candidate(
              "EUC-KR x-windows-949",
              5,
              Language.eastAsian(
                  "EUC-KR", 0xB0, 0xC8, "이다의는에을하가고지한기서로사리대시수도자아인스정어일나부전주구김박국동산울름명")));

  /**
   * A charset and its languages.
   *
   * @param names the charset, then any superset to take if that cannot decode the words
   * @param rarity the surprise of meeting it at all
   */
  private record Candidate(String names, double rarity, List<Language> languages) {}

  private record Decoding(Charset charset, List<String> words, double surprise, boolean latin) {}

  private LegacyCharsets() {}

  /** The likeliest charset, or nothing if the text mixes UTF-8 with another. */
  static Optional<Charset> choose(ForeignWords evidence) {
    List<Decoding> ranked =
        CANDIDATES.stream()
            .flatMap(candidate -> decoding(candidate, evidence).stream())
            .sorted(Comparator.comparingDouble(Decoding::surprise))
            .toList();
    Decoding best = ranked.get(0);
    if (best.latin() && evidence.holdsUtf8()) {
      return Optional.empty();
    }
    List<Decoding> close =
        ranked.stream().filter(each -> each.surprise() < best.surprise() + CLEAR).toList();
    Optional<Decoding> usual =
        close.stream().filter(each -> each.charset().equals(WINDOWS_1252)).findFirst();
    if (usual.isPresent() || close.stream().allMatch(each -> each.words().equals(best.words()))) {
      return Optional.of(usual.orElse(best).charset());
    }
    return Optional.of(byDetector(close, evidence));
  }

  private static Optional<Decoding> decoding(Candidate candidate, ForeignWords evidence) {
    return Stream.of(candidate.names().split(" "))
        .filter(Charset::isSupported)
        .map(Charset::forName)
        .flatMap(
            charset ->
                evidence.decode(charset).stream()
                    .map(
                        words ->
                            new Decoding(
                                charset,
                                words,
                                surprise(words, candidate) + handicap(candidate, words, evidence),
                                candidate.languages().get(0).isLatin())))
        .findFirst();
  }

  private static double surprise(List<String> words, Candidate candidate) {
    List<Language> languages = candidate.languages();
    double[] sums = new double[languages.size()];
    for (String word : words) {
      double[] each = languages.stream().mapToDouble(language -> language.surprise(word)).toArray();
      double asLoanword = least(each) + LOANWORD;
      for (int i = 0; i < sums.length; i++) {
        sums[i] += Math.min(each[i], asLoanword);
      }
    }
    return candidate.rarity() + least(sums);
  }

  /** The least surprise among languages, of which the commoner come first. */
  private static double least(double[] surprises) {
    return IntStream.range(0, surprises.length)
        .mapToDouble(i -> surprises[i] + 0.3 * i)
        .min()
        .orElseThrow();
  }

  /**
   * Most Latin letters read as some language in any Latin code page, so windows-1252 has a start.
   */
  private static double handicap(Candidate candidate, List<String> words, ForeignWords evidence) {
    List<String> western = evidence.decode(WINDOWS_1252).orElse(words);
    long differing =
        IntStream.range(0, words.size()).filter(i -> !words.get(i).equals(western.get(i))).count();
    return candidate.languages().get(0).isLatin() ? 0.7 * differing : 0;
  }

  private static Charset byDetector(List<Decoding> close, ForeignWords evidence) {
    CharsetMatch match = new CharsetDetector().setText(evidence.bytes()).detect();
    for (Decoding each : close) {
      if (match != null
          && match.getConfidence() >= 50
          && each.charset().name().equalsIgnoreCase(match.getName())) {
        return each.charset();
      }
    }
    String names =
        close.stream().map(each -> each.charset().name()).collect(Collectors.joining(" or "));
    throw new DataException("it is not UTF-8, and its encoding may be " + names)
        .advise("name it with --in charset=NAME");
  }
}
