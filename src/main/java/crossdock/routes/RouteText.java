package crossdock.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.record.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import org.apache.camel.dsl.support.SourceLoader;
import org.apache.camel.spi.Resource;

/**
 * Reads route files as UTF-8. Camel takes the machine's charset, which would change the names and
 * texts in a step.
 */
public final class RouteText implements SourceLoader {
  @Override
  public String loadResource(Resource file) throws IOException {
    try (InputStream in = file.getInputStream()) {
      return decode(file.getLocation(), in.readAllBytes());
    }
  }

  /** Throws a {@link UsageException} that names the file if it is not UTF-8. */
  public static String decode(String file, byte[] content) {
    try {
      return UTF_8
          .newDecoder()
          .decode(ByteBuffer.wrap(content))
          .toString()
          .replaceFirst("^\uFEFF", "");
    } catch (CharacterCodingException e) {
      throw new UsageException("a route file must be saved as UTF-8").at(file, 0);
    }
  }
}
