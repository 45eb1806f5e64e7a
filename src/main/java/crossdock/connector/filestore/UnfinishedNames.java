package crossdock.connector.filestore;

import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.camel.component.file.GenericFileEndpoint;

/** The names that programs give to a file while they are still writing it. */
public final class UnfinishedNames {
  private static final String EXTENSIONS = "part|partial|filepart|tmp|crdownload";
  private static final Pattern NAMES = Pattern.compile("(?is).*\\.(" + EXTENSIONS + ")|~\\$.*");

  private UnfinishedNames() {}

  /** Those that a source passes over: none, if one of its filters asks for such files. */
  public static Predicate<String> passedOverBy(GenericFileEndpoint<?> source) {
    boolean wanted =
        Stream.of(
                source.getInclude(),
                source.getIncludeExt(),
                source.getAntInclude(),
                source.getFileName())
            .anyMatch(
                filter -> String.valueOf(filter).matches("(?i).*\\b(" + EXTENSIONS + ")\\b.*"));
    return wanted ? name -> false : NAMES.asMatchPredicate();
  }
}
