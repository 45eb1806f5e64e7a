package crossdock.camel.records;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.Test;

class UnpackTest {
  @Test
  void readsEachFileOfAnArchiveOnItsOwn() throws Exception {
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(archive)) {
      for (String name : List.of("../east/a.csv", "read.me", "b.csv")) {
        zip.putNextEntry(new ZipEntry(name));
        zip.write("id,part\n1,bolt\nEnd of report\n".getBytes(UTF_8));
      }
    }
    List<String> seen = new ArrayList<>();
    try (CamelContext context = new DefaultCamelContext()) {
      RouteBuilder.addRoutes(
          context,
          routes ->
              routes
                  .from("direct:in")
                  .to("records:unpack?entry=*.csv")
                  .split(routes.body())
                  .to("records:convert?format=jsonl")
                  .process(
                      part ->
                          seen.add(
                              part.getMessage().getHeader(Exchange.FILE_NAME)
                                  + " "
                                  + part.getMessage().getBody(String.class).strip())));
      context.start();
      context.createProducerTemplate().sendBody("direct:in", archive.toByteArray());
    }
    assertThat(seen)
        .containsExactly(
            "east_a.jsonl {\"id\":\"1\",\"part\":\"bolt\"}",
            "b.jsonl {\"id\":\"1\",\"part\":\"bolt\"}");
  }
}
