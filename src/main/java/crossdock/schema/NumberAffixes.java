package crossdock.schema;

import crossdock.record.Messages;
import crossdock.record.TextValue;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Takes a currency or unit off a number. A word or symbol that may stand for a sign or a scale is
 * never taken off, unless the field lists it in {@code units}.
 */
final class NumberAffixes {
  private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}°][\\p{L}\\p{M}\\p{No}]*+");
  private static final Pattern CURRENCY_PREFIX = Pattern.compile("\\p{Lu}{1,2}[$/]");

  /** Marks of a loss or a bound, brackets and dashes, and fractions or powers beside the digits. */
  private static final Pattern SYMBOL =
      Pattern.compile("[▲△▼▽↓<>≤≥≈~±∓()（）\\p{Pd}]|(?<![\\p{L}\\p{No}])\\p{No}|[十百千万萬億亿兆천만억]");

  /** Debit, credit and minus, in lower case and without accents. */
  private static final Set<String> SIGNS =
      words(
          """
          dr cr db dt ct od deb cred debit credit debito credito debet kredit soll haben sh debe \
          haber dare avere af bij wn winien borc alacak neg negative negativ negatif negativo minus \
          moins menos meno дт кт дебет кредит минус 借 貸 贷 借方 貸方 贷方 负 負""");

  /** Thousands, millions and more, spelled in the same way. */
  private static final Set<String> SCALES =
      words(
          """
          k m mn mln mio mil mill mi mld mrd md mds mia bn bil bill bln bi tn trn tsd ths thou tys \
          tis hundred hundreds thousand thousands million millions billion billions trillion \
          trillions tausend millionen milliarde milliarden milliard milliards mille millier \
          milliers mila milione milioni miliardo miliardi millon millones miles milhao milhoes \
          bilhao bilhoes duizend miljoen miljard tusen miljoner milyon milyar bin lakh lakhs lac \
          lacs crore crores rb ribu jt juta tkr mkr mnkr mdkr тыс млн млрд""");

  /** Credit and debit with vowels left out, or with an ending. */
  private static final Pattern SIGN_STEM =
      Pattern.compile("(?:[ck]r?e?di?t|de?b[ei]?t|[ck]red|cr[de]|debi|gutschr|lastschr).*|cd");

  /** Parts of a currency, and basis points. Before the digits, some are whole currencies. */
  private static final Set<String> MINOR_UNITS =
      words(
          """
          p c cts cent cents pence penny pennies centime centimes centavo centavos centimo \
          centimos centesimi ore øre rp rappen pf pfennig gr grosz groszy kop kopek kopeks kurus \
          paisa paise sen fen fils kobo satang agorot bani bp bps коп 分 角 銭""");

  /** Minor units on either side of the digits: the cent's sign, and the codes of exchanges. */
  private static final Pattern MINOR_MARK =
      Pattern.compile("[¢￠₥‰‱]|(?<!\\p{L})(?:GB[Xxp]|ZA[Cc]|US[Xxc]|EU[Xxc]|IL[Aa])(?!\\p{L})");

  /** As capitals they are sides of an account. In lower case they are days, hours and seconds. */
  private static final Set<String> CAPITAL_SIGNS = words("D C S H");

  /** Scales if they are capitals or follow a currency. Else they are units, such as tonnes. */
  private static final Set<String> MONEY_SCALES = words("b t mm");

  private static final Pattern SCALED_CURRENCY =
      Pattern.compile(
          "(?i)(?:k|m|t|mio|mrd|bn)(?:euro?s?|usd|gbp|chf|[sdn]kk|[sn]ok|sek|pln|czk|huf|jpy|cny|[ac][ua]d|rub)");

  private final boolean stripsAny;
  private final List<String> units;

  NumberAffixes(Descriptor field) {
    stripsAny = !field.get("bareNumber").map(Descriptor::flag).orElse(true);
    units =
        field.get("units").map(Schema::texts).orElse(List.of()).stream()
            .sorted(Comparator.comparingInt(String::length).reversed())
            .toList();
  }

  private static Set<String> words(String list) {
    return Set.of(list.split(" "));
  }

  /** The text without the first of the field's own units that it starts or ends with. */
  String withoutListedUnit(String text) {
    for (String unit : units) {
      if (text.endsWith(unit)) {
        return text.substring(0, text.length() - unit.length()).strip();
      }
      int start = text.startsWith("-") ? 1 : 0;
      if (text.startsWith(unit, start)) {
        return text.substring(0, start) + text.substring(start + unit.length()).strip();
      }
    }
    return text;
  }

  /** The text without a currency or unit. It is left whole where that might change the amount. */
  String strip(String text, String decimalMark) {
    int start = 0;
    int end = text.length();
    while (start < end && !Character.isDigit(text.charAt(start))) {
      start++;
    }
    while (end > start && !Character.isDigit(text.charAt(end - 1))) {
      end--;
    }
    if (!stripsAny || start == end) {
      return text;
    }
    // A mark before the first digit belongs to the number, unless it ends a word, as in Rs.5.
    if (start > 0
        && (".," + decimalMark).indexOf(text.charAt(start - 1)) >= 0
        && (start == 1 || !Character.isLetter(text.charAt(start - 2)))) {
      start--;
    }
    String before = text.substring(0, start);
    String after = text.substring(end);
    String currency = before.replaceFirst("-", "");
    if (before.matches(".*\\p{L}-") || SYMBOL.matcher(currency + " " + after).find()) {
      return text;
    }
    String word = changingWord(CURRENCY_PREFIX.matcher(currency).replaceAll("\\$"), after);
    if (!word.isEmpty()) {
      throw Cast.fault(
              TextValue.of(text),
              "holds " + Messages.quote(word) + ", which may be a sign or a scale")
          .advise("if it is a unit, list it in the field's units; else convert the text in a step");
    }
    return (before.contains("-") ? "-" : "") + text.substring(start, end);
  }

  /** The first word around the digits that may change the amount, or empty. */
  private static String changingWord(String before, String after) {
    Matcher minor = MINOR_MARK.matcher(before + " " + after);
    if (minor.find()) {
      return minor.group();
    }
    Matcher leading = WORD.matcher(before);
    while (leading.find()) {
      // A lone K before the digits is the kwacha or the kyat; before a currency it is a thousand.
      boolean alone = before.strip().length() == 1;
      if (isSign(leading.group()) || (!alone && isScale(leading.group(), false))) {
        return leading.group();
      }
    }
    boolean money = !before.isBlank() || after.chars().anyMatch(NumberAffixes::isCurrencySign);
    // What follows a slash is the unit of a rate, and m before one is a metre.
    String amount = !money && after.strip().startsWith("m/") ? "" : after.split("/", -1)[0];
    Matcher trailing = WORD.matcher(amount);
    while (trailing.find()) {
      String word = trailing.group();
      if (isSign(word) || isScale(word, money) || MINOR_UNITS.contains(folded(word))) {
        return word;
      }
    }
    return "";
  }

  private static boolean isCurrencySign(int character) {
    return Character.getType(character) == Character.CURRENCY_SYMBOL;
  }

  private static boolean isSign(String word) {
    String folded = folded(word);
    return CAPITAL_SIGNS.contains(word)
        || SIGNS.contains(folded)
        || SIGN_STEM.matcher(folded).matches();
  }

  private static boolean isScale(String word, boolean money) {
    String folded = folded(word);
    return SCALES.contains(folded)
        || SCALED_CURRENCY.matcher(word).matches()
        || (money && word.equals("L"))
        || (MONEY_SCALES.contains(folded) && (money || !word.equals(folded)));
  }

  private static String folded(String word) {
    return Normalizer.normalize(word, Normalizer.Form.NFD)
        .replaceAll("\\p{M}", "")
        .toLowerCase(Locale.ROOT);
  }
}
