package crossdock.apiclient;

import crossdock.format.ByteSource;
import java.net.URI;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One request to an API.
 *
 * @param step what receipts and tests call the step that makes it
 * @param body null if it has none
 */
public record ApiCall(
    String step, String method, URI uri, Map<String, String> headers, @Nullable ByteSource body) {

  /** The path and the query. */
  public String target() {
    return uri.getRawPath() + (uri.getRawQuery() == null ? "" : "?" + uri.getRawQuery());
  }

  ApiCall at(URI other) {
    return new ApiCall(step, method, other, headers, body);
  }
}
