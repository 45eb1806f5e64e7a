package crossdock.convert;

import crossdock.record.Messages;
import crossdock.record.UsageException;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How many rejects an input may have before all of it fails.
 *
 * @param count the most records
 * @param percent the greatest share of the records read, or null for any
 */
public record RejectLimit(long count, @Nullable BigDecimal percent) {
  public static final RejectLimit NONE = new RejectLimit(Long.MAX_VALUE, null);

  private static final Pattern PART = Pattern.compile("(\\d{1,18})|(\\d{1,3}(?:\\.\\d+)?) ?%");

  /** Reads a number, a share, or both: {@code 100}, {@code 5%}, {@code 100,5%}. */
  public static RejectLimit parse(String text) {
    long count = Long.MAX_VALUE;
    BigDecimal percent = null;
    for (String part : text.split(",", -1)) {
      Matcher limit = PART.matcher(part.strip());
      if (!limit.matches()) {
        throw new UsageException(
            "a limit on rejects is a number such as 100, a share such as 5%, or both as 100,5%, not "
                + Messages.quote(text));
      }
      if (limit.group(1) != null) {
        count = Long.parseLong(limit.group(1));
      } else {
        percent = new BigDecimal(limit.group(2));
      }
    }
    return new RejectLimit(count, percent);
  }

  /** Why so many rejects are too many, if they are. The share counts once all has been read. */
  Optional<String> excess(long rejected, OptionalLong read) {
    if (rejected > count) {
      return Optional.of("over the limit of " + Messages.count(count, "reject"));
    }
    if (percent == null
        || read.isEmpty()
        || BigDecimal.valueOf(rejected * 100)
                .compareTo(percent.multiply(BigDecimal.valueOf(read.getAsLong())))
            <= 0) {
      return Optional.empty();
    }
    return Optional.of(
        "%s in %s is over the limit of %s%%"
            .formatted(
                Messages.count(rejected, "reject"),
                Messages.count(read.getAsLong(), "record"),
                percent.toPlainString()));
  }
}
