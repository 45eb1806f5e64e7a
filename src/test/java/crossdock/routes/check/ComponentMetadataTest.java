package crossdock.routes.check;

import static org.assertj.core.api.Assertions.assertThat;

import crossdock.camel.records.RecordsComponent;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.apache.camel.catalog.CamelCatalog;
import org.apache.camel.catalog.DefaultCamelCatalog;
import org.apache.camel.impl.DefaultCamelContext;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class ComponentMetadataTest {
  private static final String COMMAND =
      "mvn -q -Dquick test -Dtest=ComponentMetadataTest -Drewrite";

  private static List<ComponentMetadata> components;

  @BeforeAll
  static void describe() throws IOException {
    try (DefaultCamelContext context = new DefaultCamelContext()) {
      components =
          List.of(
              ComponentMetadata.ofRecords(RecordsComponent.operationsOf(context).all()),
              ComponentMetadata.ofDurable());
    }
    if (Boolean.getBoolean("rewrite")) {
      for (ComponentMetadata each : components) {
        Files.createDirectories(each.file().getParent());
        Files.writeString(each.file(), each.json());
      }
    }
  }

  @Test
  void theFilesSayWhatTheComponentsDeclare() throws IOException {
    for (ComponentMetadata each : components) {
      assertThat(Files.readString(each.file()))
          .withFailMessage("%s is stale. Rewrite it with: %s", each.file(), COMMAND)
          .isEqualToNormalizingNewlines(each.json());
    }
  }

  @Test
  void camelsCatalogValidatesUrisWithThem() throws IOException {
    CamelCatalog catalog = new DefaultCamelCatalog();
    for (ComponentMetadata each : components) {
      catalog.addComponent(each.scheme(), each.type().getName(), Files.readString(each.file()));
    }

    for (String uri :
        List.of(
            "records:read?schema=orders&in.delimiter=tab",
            "records:lookup?table=rates&by=code&miss=keep",
            "durable:direct:out?durable.retryFor=2h")) {
      assertThat(catalog.validateEndpointProperties(uri).summaryErrorMessage(false))
          .as(uri)
          .isNull();
    }
    assertThat(catalog.validateEndpointProperties("records:read?shema=a").getUnknown())
        .containsExactly("shema");
    assertThat(catalog.validateEndpointProperties("records:raed").getInvalidEnum())
        .containsKey("operation");
    assertThat(catalog.validateEndpointProperties("records:group?most=many").getInvalidInteger())
        .containsKey("most");
    assertThat(
            catalog
                .validateEndpointProperties("durable:direct:out?durable.retryFro=2h", true)
                .getUnknown())
        .containsExactly("durable.retryFro");
  }
}
