package crossdock.database;

import static java.util.Objects.requireNonNull;

import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.record.TextValue;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds out which values a type would change, by having the server cast them to it and back to
 * text.
 */
final class PostgresRoundTrip {
  private static final Pattern PART =
      Pattern.compile("(\\d*\\.\\d+|\\d+)([eE][+-]?\\d{1,4})?(?![\\p{L}\\d])|[\\p{L}\\d]+");
  private static final int MOST_PARTS_TRIED = 8;
  private static final int SURE_DIGITS_OF_A_DOUBLE = 15;
  private static final int MOST_CHARACTERS_ASKED = 2_000_000;

  private final Connection connection;
  private final String type;
  private final ValueChecks checks;

  /** Words whose neighbours the type refuses, such as the POINT of a geometry. */
  private final Set<String> keywords = new HashSet<>();

  /** Why the type refused the last text that it did refuse. */
  private @Nullable SQLException lastRefusal;

  /** A text with one part changed by the least amount. */
  private record Neighbour(String original, String stored, String part, String text) {}

  PostgresRoundTrip(Connection connection, String type, ValueChecks checks) {
    this.connection = connection;
    this.type = type;
    this.checks = checks;
  }

  /** Finds the first text that the type stores differently without its modifier. */
  Optional<TableColumn.Changed> changedByModifier(List<String> texts, String unmodified)
      throws SQLException {
    List<Optional<String>> stored = cast(texts, type);
    List<Optional<String>> whole = cast(texts, unmodified);
    for (int i = 0; i < texts.size(); i++) {
      if (stored.get(i).isPresent() && !stored.get(i).equals(whole.get(i))) {
        return refusal(texts.get(i), stored.get(i).orElseThrow());
      }
    }
    return Optional.empty();
  }

  /**
   * Finds the first text of which the type ignores a part. A number or word that does not come back
   * may only be spelled another way. It is lost if the text with that part slightly changed is
   * stored just the same.
   */
  Optional<TableColumn.Changed> withIgnoredParts(List<String> texts) throws SQLException {
    List<Optional<String>> stored = cast(texts, type);
    List<Neighbour> neighbours = new ArrayList<>();
    long characters = 0;
    for (int i = 0; i < texts.size(); i++) {
      String text = texts.get(i);
      if (stored.get(i).isEmpty()) {
        cast(List.of(text), type);
        DataException refusal = SqlFaults.refusal(requireNonNull(lastRefusal));
        return Optional.of(new TableColumn.Changed(text, refusal));
      }
      if (!stored.get(i).orElseThrow().equals(text)) {
        List<Neighbour> more = neighbours(text, stored.get(i).orElseThrow());
        neighbours.addAll(more);
        characters += (long) more.size() * text.length();
      }
      // The first text goes alone, so that its keywords are not tried in all the others.
      if (i == 0 || i == texts.size() - 1 || characters > MOST_CHARACTERS_ASKED) {
        Optional<Neighbour> alike = firstStoredAlike(neighbours);
        if (alike.isPresent()) {
          return refusal(alike.get().original(), alike.get().stored());
        }
        neighbours.clear();
        characters = 0;
      }
    }
    return Optional.empty();
  }

  private Optional<Neighbour> firstStoredAlike(List<Neighbour> neighbours) throws SQLException {
    List<Optional<String>> stored = cast(neighbours.stream().map(Neighbour::text).toList(), type);
    for (int i = 0; i < neighbours.size(); i++) {
      Neighbour neighbour = neighbours.get(i);
      if (stored.get(i).equals(Optional.of(neighbour.stored()))) {
        return Optional.of(neighbour);
      }
      if (stored.get(i).isEmpty() && neighbour.part().chars().allMatch(Character::isLetter)) {
        keywords.add(neighbour.part());
      }
    }
    return Optional.empty();
  }

  private List<Neighbour> neighbours(String text, String stored) {
    Map<String, Integer> surplus = new HashMap<>();
    List<MatchResult> parts = PART.matcher(text).results().toList();
    parts.forEach(part -> surplus.merge(meaning(part), 1, Integer::sum));
    PART.matcher(stored).results().forEach(part -> surplus.merge(meaning(part), -1, Integer::sum));
    List<MatchResult> missing =
        parts.stream()
            .filter(part -> surplus.getOrDefault(meaning(part), 0) > 0)
            .filter(part -> !keywords.contains(part.group()) && lastSignificant(part) >= 0)
            .sorted(Comparator.comparingInt(part -> part.start() - part.end()))
            .limit(MOST_PARTS_TRIED)
            .toList();
    List<Neighbour> neighbours = new ArrayList<>();
    for (MatchResult part : missing) {
      int at = part.start() + lastSignificant(part);
      // Both ways, since one of them may cross the point at which the type rounds up.
      for (int step : new int[] {-1, 1}) {
        char changed = (char) (text.charAt(at) + step);
        if (Character.isLetterOrDigit(changed)) {
          String near = text.substring(0, at) + changed + text.substring(at + 1);
          neighbours.add(new Neighbour(text, stored, part.group(), near));
        }
      }
    }
    return neighbours;
  }

  private static String meaning(MatchResult part) {
    return part.group(1) == null
        ? part.group().toLowerCase(Locale.ROOT)
        : new BigDecimal(part.group()).stripTrailingZeros().toString();
  }

  /** The index of the last character that a type must heed in a part, or -1 in a zero. */
  private static int lastSignificant(MatchResult part) {
    String digits = part.group(1);
    if (digits == null) {
      return part.group().length() - 1;
    }
    // A double holds such a number, though its last digits can vary without effect.
    boolean isDouble = ValueChecks.fitsFloating(new BigDecimal(part.group()), false);
    int last = -1;
    int counted = 0;
    for (int i = 0; i < digits.length() && !(isDouble && counted == SURE_DIGITS_OF_A_DOUBLE); i++) {
      char c = digits.charAt(i);
      last = c == '.' || c == '0' ? last : i;
      counted += c != '.' && last >= 0 ? 1 : 0;
    }
    return last;
  }

  /** Each text as the type gives it back, or empty where the type refuses it. */
  private List<Optional<String>> cast(List<String> texts, String target) throws SQLException {
    if (texts.isEmpty()) {
      return List.of();
    }
    String sql =
        "select cast(v as %s) from unnest(?::text[]) with ordinality u (v, n) order by n"
            .formatted(target);
    Object array = connection.createArrayOf("text", texts.toArray());
    Savepoint before = connection.setSavepoint();
    try {
      List<Optional<String>> stored =
          CatalogQuery.rows(connection, sql, row -> Optional.ofNullable(row.getString(1)), array);
      connection.releaseSavepoint(before);
      return stored;
    } catch (SQLException e) {
      if (!SqlFaults.isOfCast(e)) {
        throw e;
      }
      connection.rollback(before);
      connection.releaseSavepoint(before);
      if (texts.size() == 1) {
        lastRefusal = e;
        return List.of(Optional.empty());
      }
    }
    int half = texts.size() / 2;
    List<Optional<String>> stored = new ArrayList<>(cast(texts.subList(0, half), target));
    stored.addAll(cast(texts.subList(half, texts.size()), target));
    return stored;
  }

  private Optional<TableColumn.Changed> refusal(String text, String stored) {
    String complaint = "would become " + Messages.quote(stored) + " in";
    return Optional.of(
        new TableColumn.Changed(text, checks.refusal(TextValue.of(text), complaint)));
  }
}
