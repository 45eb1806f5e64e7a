package crossdock.routes.cases;

import crossdock.schema.Descriptor;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What one destination should get, over all of its messages. A null or empty member is not checked.
 *
 * @param place where it stands, with how to read the messages
 * @param rejects words in the position and reason of each rejected record
 * @param fileNames of the messages, in order
 */
record Expectation(
    Descriptor place,
    @Nullable SuppliedRecords records,
    @Nullable Integer count,
    List<String> rejects,
    @Nullable Integer messages,
    List<String> fileNames,
    @Nullable String text,
    List<String> contains,
    Map<String, String> headers,
    @Nullable Integer status) {
  private static final List<String> KEYS =
      List.of(
          "records",
          "count",
          "rejects",
          "messages",
          "fileName",
          "format",
          "text",
          "contains",
          "headers",
          "status",
          "read");

  static Expectation read(Descriptor place, Path routes) {
    if (!place.isMapping()) {
      throw place.mistake(
          "say what this destination should get, such as records or count (and put a name with a colon in quotes)");
    }
    place.allowOnly("key of a destination", KEYS);
    Expectation read =
        new Expectation(
            place,
            place.get("records").map(rows -> SuppliedRecords.read(rows, routes)).orElse(null),
            place.get("count").map(Descriptor::count).orElse(null),
            TestCase.words(place, "rejects"),
            place.get("messages").map(Descriptor::count).orElse(null),
            TestCase.words(place, "fileName"),
            place.get("text").map(Descriptor::text).orElse(null),
            TestCase.words(place, "contains"),
            TestCase.members(place, "headers", Descriptor::text),
            place.get("status").map(Descriptor::count).orElse(null));
    if (read.headers.isEmpty() && Set.of("read", "headers").containsAll(place.members().keySet())) {
      throw place.mistake("nothing is expected of this destination (give records or count)");
    }
    if (!read.rejects.isEmpty() && read.rejects.get(0).matches("\\d+")) {
      throw place
          .require("rejects")
          .mistake("rejects takes words of each reason (for their number, write count)");
    }
    return read;
  }

  /** Whether it can be met without any message. */
  boolean allowsNothing() {
    boolean noRecords = records != null && records.file() == null && records.written().isEmpty();
    return (noRecords || Objects.equals(count, 0) || Objects.equals(messages, 0))
        && headers.isEmpty()
        && status == null
        && place.get("format").isEmpty();
  }
}
