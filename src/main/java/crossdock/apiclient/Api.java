package crossdock.apiclient;

import java.io.IOException;
import java.net.URI;

/** An API that the settings name. */
public record Api(String name, URI url, ApiTransport transport) {

  /** The address of a resource, which always lies below the API's URL. */
  URI locate(String resource) {
    String base = url.toString();
    if (resource.isEmpty() || resource.startsWith("?")) {
      return URI.create(base + ApiUris.mended(resource));
    }
    return URI.create(
        base.replaceFirst("/$", "") + "/" + ApiUris.mended(resource.replaceFirst("^/", "")));
  }

  /** A sentence about an answer, for users. */
  String describe(ApiAnswer answer) throws IOException {
    return "the API " + name + ": " + answer.describe();
  }
}
