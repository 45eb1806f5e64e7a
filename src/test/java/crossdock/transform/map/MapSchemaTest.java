package crossdock.transform.map;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import crossdock.schema.Descriptor;
import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.api.Test;

class MapSchemaTest {
  @Test
  void theJsonSchemaHasEveryKeyAndDirective() throws IOException {
    try (InputStream in = CompiledMap.class.getResourceAsStream("map.schema.json")) {
      Descriptor schema = Descriptor.parse("map.schema.json", new String(in.readAllBytes(), UTF_8));

      assertThat(schema.require("properties").members()).containsOnlyKeys(MapFile.KEYS);
      assertThat(schema.require("definitions").require("template").require("properties").members())
          .containsOnlyKeys(TemplateCompiler.DIRECTIVES);
    }
  }
}
