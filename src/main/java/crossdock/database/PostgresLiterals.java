package crossdock.database;

import crossdock.database.TableColumn.ValueCheck;
import crossdock.record.BytesValue;
import crossdock.record.DataException;
import crossdock.record.ListValue;
import crossdock.record.Scalar;
import crossdock.record.Value;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * Writes and takes apart PostgreSQL's text for arrays, ranges and composite values. Malformed text
 * is left for the server to refuse.
 */
final class PostgresLiterals {
  private PostgresLiterals() {}

  /** A single value as the server reads it. */
  static String text(Scalar value) {
    return value instanceof BytesValue bytes
        ? "\\x" + HexFormat.of().formatHex(bytes.bytes())
        : value.text();
  }

  /**
   * A list as an array.
   *
   * @param holdsLists whether a list within it is an element, rather than a further dimension
   * @param check turns an item into a single value or null
   */
  static String array(ListValue list, char delimiter, boolean holdsLists, ValueCheck check) {
    StringJoiner array = new StringJoiner(String.valueOf(delimiter), "{", "}");
    for (Value item : list.items()) {
      if (item instanceof ListValue inner && !holdsLists) {
        if (inner.items().isEmpty()) {
          throw new DataException("an array cannot hold an empty list").advise("use a json column");
        }
        array.add(array(inner, delimiter, false, check));
      } else if (check.apply(item) instanceof Scalar element) {
        array.add('"' + text(element).replace("\\", "\\\\").replace("\"", "\\\"") + '"');
      } else {
        array.add("NULL");
      }
    }
    return array.toString();
  }

  /** The elements of an array that are not null, from all its dimensions. */
  static List<String> elements(String literal, char delimiter) {
    List<String> elements = new ArrayList<>();
    StringBuilder element = new StringBuilder();
    // White space around an element does not count, unless it is quoted or escaped.
    int end = 0;
    boolean quoted = false;
    boolean inQuotes = false;
    for (int i = literal.indexOf('{') + 1; i > 0 && i < literal.length(); i++) {
      char c = literal.charAt(i);
      if (c == '\\' && i + 1 < literal.length()) {
        end = element.append(literal.charAt(++i)).length();
        quoted = true;
      } else if (c == '"') {
        inQuotes = !inQuotes;
        quoted = true;
      } else if (!inQuotes && (c == delimiter || c == '{' || c == '}')) {
        String text = element.substring(0, end);
        if (quoted || !(text.isEmpty() || text.equalsIgnoreCase("null"))) {
          elements.add(text);
        }
        element.setLength(0);
        end = 0;
        quoted = false;
      } else if (inQuotes || !isSpace(c)) {
        end = element.append(c).length();
      } else if (end > 0) {
        element.append(c);
      }
    }
    return elements;
  }

  private static boolean isSpace(char c) {
    return c == ' ' || (c >= '\t' && c <= '\r');
  }

  /**
   * The fields of a composite value, or the bounds of one or more ranges. One that is left out is
   * null.
   */
  static List<@Nullable String> fields(String literal, boolean ofRange) {
    List<@Nullable String> fields = new ArrayList<>();
    StringBuilder field = new StringBuilder();
    boolean open = false;
    boolean quoted = false;
    boolean inQuotes = false;
    for (int i = 0; i < literal.length(); i++) {
      char c = literal.charAt(i);
      boolean more = i + 1 < literal.length();
      if (!open) {
        open = c == '(' || (ofRange && c == '[');
      } else if (more && (c == '\\' || (inQuotes && literal.startsWith("\"\"", i)))) {
        field.append(literal.charAt(++i));
      } else if (c == '"') {
        inQuotes = !inQuotes;
        quoted = true;
      } else if (!inQuotes && (c == ',' || c == ')' || (ofRange && c == ']'))) {
        fields.add(quoted || !field.isEmpty() ? field.toString() : null);
        field.setLength(0);
        quoted = false;
        open = c == ',';
      } else {
        field.append(c);
      }
    }
    return fields;
  }
}
