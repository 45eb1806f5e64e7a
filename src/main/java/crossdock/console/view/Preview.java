package crossdock.console.view;

import crossdock.record.Kind;
import crossdock.schema.infer.FieldProfile;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * What was found in a file that was tried.
 *
 * @param records all of them, or those before the fault
 * @param fault empty if it was read to its end
 */
public record Preview(
    String name,
    Detected detected,
    long records,
    List<FieldProfile> fields,
    RecordTable firstRows,
    String fault,
    Excerpt excerpt) {
  /** Of how many records the fields are judged, which takes far longer than reading them. */
  public static final int MOST_PROFILED = 20_000;

  /** How it was read. The format is empty if the reading did not get to start. */
  public record Detected(String format, Map<String, String> options, String notice) {}

  public static String likelyType(FieldProfile field) {
    String kinds = field.kinds().stream().map(Kind::label).collect(Collectors.joining(" or "));
    return kinds.isEmpty() ? "unknown" : kinds;
  }
}
