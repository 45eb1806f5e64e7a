package crossdock.schema.infer;

import crossdock.record.DataException;
import crossdock.record.Kind;
import crossdock.record.Value;
import crossdock.schema.Field;
import crossdock.schema.Schema;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The declarations that may suit one field of a {@link Draft}, the most telling first. */
final class FieldDraft {
  private static final Map<Kind, String> TYPES =
      Map.ofEntries(
          Map.entry(Kind.BOOLEAN, "boolean"),
          Map.entry(Kind.INTEGER, "integer"),
          Map.entry(Kind.DECIMAL, "number"),
          Map.entry(Kind.FLOAT, "number"),
          Map.entry(Kind.TEXT, "string"),
          Map.entry(Kind.BYTES, "string\nformat: binary"),
          Map.entry(Kind.DATE, "date"),
          Map.entry(Kind.TIME, "time"),
          Map.entry(Kind.TIMESTAMP, "datetime"),
          Map.entry(Kind.OFFSET_TIMESTAMP, "datetime"),
          Map.entry(Kind.LIST, "array"),
          Map.entry(Kind.RECORD, "object"));

  private static final Set<Kind> NUMBERS = EnumSet.of(Kind.INTEGER, Kind.DECIMAL, Kind.FLOAT);
  private static final Pattern PATTERN_LETTERS = Pattern.compile("'T'|([uMdHhmaX])\\1*");
  private static final Pattern UNSAFE_IN_QUOTES =
      Pattern.compile("[\\p{C}\\p{Z}&&[^ ]&&[\\x00-\\uFFFF]]");

  private final FieldProfile profile;
  private final List<Proposal> proposals = new ArrayList<>();

  private record Proposal(String keys, Field field) {
    boolean refuses(Value value) {
      try {
        field.read(value);
        return false;
      } catch (DataException e) {
        return true;
      }
    }
  }

  FieldDraft(String name) {
    profile = new FieldProfile(name, () -> 0);
  }

  FieldProfile profile() {
    return profile;
  }

  /** To be called once the profile is complete. */
  void propose() {
    Optional<Notation> notation = profile.notation();
    Set<Kind> kinds = profile.kinds();
    if (notation.isPresent()) {
      keysOf(notation.get()).forEach(keys -> add(TYPES.get(notation.get().kind()) + keys));
    } else if (kinds.size() == 1) {
      add(TYPES.getOrDefault(kinds.iterator().next(), "any"));
    } else if (!kinds.isEmpty() && NUMBERS.containsAll(kinds)) {
      add("number");
    }
    add(notation.isPresent() || kinds.isEmpty() ? "string" : "any");
    add("any");
  }

  private void add(String typeAndKeys) {
    String keys = "type: " + typeAndKeys;
    Schema alone = Schema.parse("draft.yaml", "fields:\n- name: a\n" + keys.indent(2));
    proposals.add(new Proposal(keys, alone.fields().get(0)));
  }

  private static List<String> keysOf(Notation notation) {
    if (notation instanceof NumberNotation number) {
      return List.of(
          (number.decimalChar().equals(",") ? "\ndecimalChar: \",\"" : "")
              + (number.groupChar().isEmpty() ? "" : "\ngroupChar: " + scalar(number.groupChar())));
    }
    if (notation instanceof BooleanNotation words) {
      return List.of(
          "",
          "\ntrueValues: " + spellings(words.yes()) + "\nfalseValues: " + spellings(words.no()));
    }
    TimeNotation time = (TimeNotation) notation;
    List<String> formats = new ArrayList<>(time.isIso() ? List.of("") : List.of());
    String pattern =
        PATTERN_LETTERS.matcher(time.pattern()).replaceAll(run -> directive(run.group()));
    for (String seconds : List.of(":%S", "", ":%S.%f")) {
      formats.add("\nformat: " + scalar(pattern.replace("[:ss]", seconds)));
    }
    formats.add("\nformat: any");
    return formats.stream().distinct().toList();
  }

  private static String directive(String letters) {
    return switch (letters) {
      case "uuuu" -> "%Y";
      case "MMMM" -> "%B";
      case "MMM" -> "%b";
      case "MM", "M" -> "%m";
      case "dd", "d" -> "%d";
      case "HH", "H" -> "%H";
      case "h" -> "%I";
      case "mm" -> "%M";
      case "a" -> "%p";
      case "XXX", "X" -> "%z";
      default -> "T";
    };
  }

  private static String spellings(String word) {
    String capitals = word.toUpperCase(Locale.ROOT);
    return List.of(word, capitals.charAt(0) + word.substring(1), capitals).stream()
        .distinct()
        .map(FieldDraft::scalar)
        .toList()
        .toString();
  }

  /** Drops the declarations that would refuse a value. The last takes any. */
  void test(Value value) {
    proposals.removeIf(proposal -> proposal.refuses(value));
  }

  String yaml() {
    String doubt = profile.doubt().map(why -> "  # text, since " + why).orElse("");
    return "- name: " + scalar(profile.name()) + "\n" + (proposals.get(0).keys() + doubt).indent(2);
  }

  /** Text as YAML, in quotes unless every reader takes it for text without them. */
  static String scalar(String text) {
    if (text.matches("(?!(?i:y|n|yes|no|on|off|true|false|null)$)\\p{L}[\\p{L}\\d_]*")) {
      return text;
    }
    String escaped = text.replace("\\", "\\\\").replace("\"", "\\\"");
    return '"'
        + UNSAFE_IN_QUOTES
            .matcher(escaped)
            .replaceAll(found -> "\\\\u" + HexFormat.of().toHexDigits(found.group().charAt(0)))
        + '"';
  }
}
