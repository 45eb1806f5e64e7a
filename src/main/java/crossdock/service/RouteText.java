package crossdock.service;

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
final class RouteText implements SourceLoader {
  @Override
  public String loadResource(Resource file) throws IOException {
    try (InputStream in = file.getInputStream()) {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(in.readAllBytes())).toString();
    } catch (CharacterCodingException e) {
      throw new UsageException("a route file must be saved as UTF-8").at(file.getLocation(), 0);
    }
  }
}
