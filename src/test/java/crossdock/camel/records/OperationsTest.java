package crossdock.camel.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.convert.Converter;
import crossdock.database.Databases;
import crossdock.format.Declaration;
import crossdock.format.Formats;
import crossdock.format.Limits;
import crossdock.format.Option;
import crossdock.format.WritableFormat;
import crossdock.format.Writing;
import crossdock.record.RecordWriter;
import crossdock.report.template.Templates;
import crossdock.schema.FieldType;
import crossdock.transform.Lookups;
import crossdock.transform.Steps;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.support.DefaultExchange;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OperationsTest {
  private static final Option<Path> TEMPLATE = Option.file("template", "A file.");

  @TempDir Path routes;
  private final CamelContext context = new DefaultCamelContext();
  private final List<Path> templates = new ArrayList<>();

  /** JSON Lines, with an option that names a file. */
  private final class Templated implements WritableFormat {
    private final WritableFormat inner = Formats.installed().writable("jsonl");

    @Override
    public Declaration declaration() {
      return inner.declaration();
    }

    @Override
    public List<Option<?>> writeOptions() {
      return List.of(TEMPLATE);
    }

    @Override
    public RecordWriter write(Writing writing) throws IOException {
      writing.options().given(TEMPLATE).ifPresent(templates::add);
      return inner.write(writing);
    }
  }

  @BeforeEach
  void bindResources() throws IOException {
    Converter converter = new Converter(new Formats(List.of(new Templated())), Limits.DEFAULT);
    context
        .getRegistry()
        .bind(
            "resources",
            new Resources(
                converter,
                Steps.installed(),
                routes,
                routes.resolve("schemas"),
                Templates.in(routes),
                Lookups.NONE,
                new Databases(Map.of())));
    saveSchema("fields: [{name: id, type: integer}, {name: note}]");
  }

  private void saveSchema(String yaml) throws IOException {
    Files.writeString(Files.createDirectories(routes.resolve("schemas")).resolve("s.yaml"), yaml);
  }

  private Action prepare(String uri) {
    return RecordsComponent.operationsOf(context).prepare(RecordsUri.parse("records:" + uri));
  }

  private Flow follow(String... uris) {
    Flow flow = Flow.INPUT;
    for (String uri : uris) {
      flow = prepare(uri).follow(flow);
    }
    return flow;
  }

  @Test
  void followsTheFieldsWithoutData() {
    Flow flow = follow("read?schema=s", "rename?fields=id:number", "drop?fields=note");

    assertThat(flow.fields().names().orElseThrow().names()).containsExactly("number");
    assertThat(flow.fields().type("number")).isEqualTo(FieldType.INTEGER);
  }

  @Test
  void refusesAStepOutOfOrderWithWhatIsMissing() {
    assertThatThrownBy(() -> follow("drop?fields=a"))
        .hasMessageContaining("put records:read before");
    assertThatThrownBy(() -> follow("read", "split", "write?format=jsonl"))
        .hasMessageContaining("inside Camel's split");
  }

  @Test
  void anEndpointThatIsMadeAgainReadsItsSchemaAgain() throws IOException {
    context.getEndpoint("records:read?schema=s");
    saveSchema("fields: [{name: id, type: intger}]");

    assertThatThrownBy(() -> context.getEndpoint("records:read?schema=s"))
        .hasMessageContaining("intger");
  }

  @Test
  void onlyTheRouteMayNameAFileInAFormatOption() throws Exception {
    context.start();
    try (context) {
      Exchange named =
          context
              .createProducerTemplate()
              .request(
                  "records:write?format=jsonl&out.template=t.txt",
                  exchange -> exchange.getIn().setBody(Map.of("a", 1)));
      Exchange sent = new DefaultExchange(context);
      sent.getIn().setHeader("out.template", "t.txt");

      assertThat(named.getException()).isNull();
      assertThat(templates).containsExactly(routes.resolve("t.txt"));
      assertThatThrownBy(() -> prepare("expect?format=jsonl").process(sent))
          .hasMessageContaining("out.template names a file");
    }
  }
}
