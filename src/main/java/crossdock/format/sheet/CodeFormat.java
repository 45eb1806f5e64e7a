package crossdock.format.sheet;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A number format that pads with zeros, such as {@code 00000} or {@code 000\-00\-0000}. It shows a
 * code, whose leading zeros are part of the value.
 *
 * @param sections the first whose bound a number is within shows it
 */
public record CodeFormat(List<Section> sections) {
  private static final int LONGEST = 200;
  private static final char ZERO = '\uE000';
  private static final char DIGIT = '\uE001';
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?s)\"([^\"]*+)\"|\\\\(.)|([-+ ()/:0#])|[_*].|\\[[a-zA-Z]++\\d*+]|\\[\\$-\\w++]");
  private static final Pattern BOUND = Pattern.compile("\\[<(=?)(\\d{1,18})]");

  /** A picture has {@link #ZERO} and {@link #DIGIT} where digits go. */
  record Section(long most, String picture) {}

  /** Null if the format shows a quantity. */
  static @Nullable CodeFormat of(String code) {
    List<Section> sections = new ArrayList<>();
    for (String part : code.length() > LONGEST ? new String[0] : code.split(";", -1)) {
      Matcher bound = BOUND.matcher(part);
      boolean bounded = bound.lookingAt();
      String picture = picture(bounded ? part.substring(bound.end()) : part);
      if (!pads(picture)) {
        return null;
      }
      if (!bounded) {
        sections.add(new Section(Long.MAX_VALUE, picture));
        return new CodeFormat(sections);
      }
      sections.add(
          new Section(Long.parseLong(bound.group(2)) - 1 + bound.group(1).length(), picture));
    }
    return null;
  }

  /** Empty if the section has a point, a group mark, a percent sign or the like. */
  private static String picture(String section) {
    StringBuilder picture = new StringBuilder();
    Matcher token = TOKEN.matcher(section);
    for (int at = 0; at < section.length(); at = token.end()) {
      if (!token.region(at, section.length()).lookingAt()) {
        return "";
      }
      if (token.group(3) != null) {
        picture.append(token.group(3).replace('0', ZERO).replace('#', DIGIT));
      } else {
        picture.append(requireNonNullElse(token.group(1), requireNonNullElse(token.group(2), "")));
      }
    }
    return picture.toString().strip();
  }

  /** Two zeros beside a word or a currency are a quantity with its unit. */
  private static boolean pads(String picture) {
    String places = picture.replaceAll("[^" + ZERO + DIGIT + "]", "");
    return places.indexOf(ZERO) == 0
        && (places.length() > 2 || (places.length() == 2 && picture.length() == 2))
        && !picture.matches("(?s).*\\p{Sc}.*");
  }

  /** The digits with the zeros that the format puts before them, and without its literals. */
  String pad(String digits) {
    long number = digits.length() > 18 ? Long.MAX_VALUE : Long.parseLong(digits);
    String picture =
        sections.stream().filter(each -> number <= each.most()).findFirst().orElseThrow().picture();
    long places = picture.chars().filter(c -> c == ZERO || c == DIGIT).count();
    return "0".repeat((int) Math.max(0, places - digits.length())) + digits;
  }
}
