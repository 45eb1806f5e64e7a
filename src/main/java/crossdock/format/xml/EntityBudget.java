package crossdock.format.xml;

import static java.util.Objects.requireNonNullElse;

import crossdock.format.Limits;
import crossdock.format.Limits.Limit;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Text on its way to the parser, which refuses entities that would add too much. Each reference is
 * charged its whole size before the parser expands it. Each character that is read earns some of
 * the budget back, so a long document may use short entities all through.
 */
final class EntityBudget extends Reader {
  /** Looks ahead, so that no declaration can hide inside what only seems to be another. */
  private static final Pattern DECLARATION =
      Pattern.compile("<!ENTITY(?=\\s++([^\\s\"']++)\\s*+(?:\"([^\"]*+)\"|'([^']*+)'))");

  private static final Pattern REFERENCE = Pattern.compile("&([^\\s&;#]++);");
  private static final Pattern CHARACTER =
      Pattern.compile("&#(?:x0*+(\\p{XDigit}{1,4})|0*+(\\d{1,4}));");
  private static final Pattern PARAMETER_ENTITY = Pattern.compile("<!ENTITY\\s*+%");
  private static final int EARNED_BY_A_CHARACTER = 20;
  private static final int MOST_DEPTH = 50;

  private final Reader text;
  private final Limits limits;
  private final long most;
  private final Map<String, List<String>> values = new HashMap<>();
  private final Map<String, Long> sizes = new HashMap<>();
  private final StringBuilder name = new StringBuilder();
  private int longestName;
  private boolean inReference;
  private long left;

  /** The declarations are the internal subset of the text's DOCTYPE. */
  EntityBudget(Reader text, String declarations, Limits limits) {
    this.text = text;
    this.limits = limits;
    this.most = limits.of(Limit.ENTITY_EXPANSION);
    this.left = most;
    Matcher entity = DECLARATION.matcher(declarations);
    while (entity.find()) {
      String value = requireNonNullElse(entity.group(2), entity.group(3));
      values.computeIfAbsent(entity.group(1), key -> new ArrayList<>()).add(decoded(value));
      longestName = Math.max(longestName, entity.group(1).length());
    }
  }

  /** Whether there is something to apply. Parameter entities could declare what is not measured. */
  static boolean canApply(String declarations) {
    return (declarations.contains("<!ENTITY") || declarations.contains("<!ATTLIST"))
        && !PARAMETER_ENTITY.matcher(declarations).find();
  }

  /** A reference may be spelled with the numbers of its characters. */
  private static String decoded(String value) {
    return CHARACTER
        .matcher(value)
        .replaceAll(
            number ->
                Matcher.quoteReplacement(
                    Character.toString(
                        number.group(1) != null
                            ? Integer.parseInt(number.group(1), 16)
                            : Integer.parseInt(number.group(2)))));
  }

  private long sizeOf(String entity, int depth) {
    Long known = sizes.get(entity);
    if (known != null || !values.containsKey(entity)) {
      return requireNonNullElse(known, 0L);
    }
    long size = 0;
    for (String value : values.getOrDefault(entity, List.of())) {
      size += value.length();
      for (Matcher inner = REFERENCE.matcher(value); inner.find(); ) {
        if (depth > MOST_DEPTH || size > most) {
          throw limits.exceeded(Limit.ENTITY_EXPANSION);
        }
        size += sizeOf(inner.group(1), depth + 1);
      }
    }
    sizes.put(entity, size);
    return size;
  }

  /** Charges characters that the parser adds, such as those of a default attribute. */
  void charge(long characters) {
    left -= characters;
    if (left < 0) {
      throw limits.exceeded(Limit.ENTITY_EXPANSION);
    }
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    int count = text.read(target, offset, length);
    for (int i = offset; i < offset + count; i++) {
      left = Math.min(most, left + EARNED_BY_A_CHARACTER);
      if (target[i] == '&') {
        inReference = true;
        name.setLength(0);
      } else if (inReference && target[i] == ';') {
        inReference = false;
        charge(sizeOf(name.toString(), 0));
      } else if (inReference) {
        inReference = name.append(target[i]).length() <= longestName;
      }
    }
    return count;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
