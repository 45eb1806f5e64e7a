package crossdock.console.view;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * One page of a list, with the addresses of the first page and the next; empty where there is none.
 */
public record Listing<T>(List<T> items, String newest, String older) {
  /**
   * The page of {@code size} items, of which one more was asked for to learn whether it is the
   * last.
   */
  public static <T> Listing<T> of(
      List<T> found,
      int size,
      Function<T, String> id,
      String path,
      Map<String, String> query,
      String before) {
    String newest = before.isEmpty() ? "" : Links.with(path, query);
    if (found.size() <= size) {
      return new Listing<>(found, newest, "");
    }
    Map<String, String> further = new LinkedHashMap<>(query);
    further.put("before", id.apply(found.get(size - 1)));
    return new Listing<>(found.subList(0, size), newest, Links.with(path, further));
  }
}
