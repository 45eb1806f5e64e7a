package crossdock.format;

import static java.util.Objects.requireNonNull;

import crossdock.record.DataException;
import crossdock.record.Messages;
import crossdock.record.UsageException;
import java.util.EnumMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The sizes past which an input is refused, rather than left to fill the heap or the disk. */
public final class Limits {
  public static final Limits DEFAULT = from(setting -> null);

  /** One limit, with its setting's last word, what it bounds, and its default. */
  public enum Limit {
    INPUT_SIZE("inputSize", "bytes in an input", 64L << 30),
    UNPACKED_SIZE("unpackedSize", "bytes after decompression", 64L << 30),
    RECORD_SIZE("recordSize", "bytes in a record", 4L << 20),
    FIELDS("fields", "fields in a record or table", 20_000),
    DEPTH("depth", "levels of nesting", 200),
    ALIAS_EXPANSION("aliasExpansion", "values that YAML aliases add to a record", 100_000),
    ENTITY_EXPANSION("entityExpansion", "characters that XML entities and defaults add", 1_000_000);

    private final String word;
    private final String bounds;
    private final long defaultValue;

    Limit(String word, String bounds, long defaultValue) {
      this.word = word;
      this.bounds = bounds;
      this.defaultValue = defaultValue;
    }

    public String setting() {
      return "crossdock.limits." + word;
    }
  }

  private final Map<Limit, Long> values;

  private Limits(Map<Limit, Long> values) {
    this.values = values;
  }

  /** The limits under these settings, which give null for a setting that is not set. */
  public static Limits from(Function<String, @Nullable String> settings) {
    Map<Limit, Long> values = new EnumMap<>(Limit.class);
    for (Limit limit : Limit.values()) {
      String text = settings.apply(limit.setting());
      values.put(limit, text == null ? limit.defaultValue : parse(limit, text));
    }
    return new Limits(values);
  }

  private static long parse(Limit limit, String text) {
    Matcher amount = Pattern.compile("(?i)(\\d{1,18})\\s*(?:([KMGT])B?)?").matcher(text.strip());
    if (!amount.matches()) {
      throw new UsageException(
          limit.setting() + " takes a number such as 5000 or 16MB, not " + Messages.quote(text));
    }
    String unit = amount.group(2);
    int power = unit == null ? 0 : "KMGT".indexOf(unit.toUpperCase(Locale.ROOT)) + 1;
    return (long) Math.scalb(Double.parseDouble(amount.group(1)), 10 * power);
  }

  public long of(Limit limit) {
    return requireNonNull(values.get(limit));
  }

  /** Throws {@link #exceeded} if the amount is past the limit. */
  public void check(Limit limit, long amount) {
    if (amount > of(limit)) {
      throw exceeded(limit);
    }
  }

  /** The refusal that names a limit and its setting. */
  public DataException exceeded(Limit limit) {
    return new DataException(
            String.format(Locale.ROOT, "over the limit of %,d %s", of(limit), limit.bounds))
        .advise("raise the setting " + limit.setting() + " if this is right");
  }
}
