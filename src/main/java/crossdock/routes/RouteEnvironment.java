package crossdock.routes;

import crossdock.camel.intake.StoredMessages;
import crossdock.camel.records.Resources;
import crossdock.connector.Connectors;
import crossdock.settings.Settings;
import org.apache.camel.CamelContext;
import org.apache.camel.spi.PropertiesSource;
import org.apache.camel.spi.ResourceLoader;
import org.jspecify.annotations.Nullable;

/**
 * All that a route's text can refer to: placeholders, classes, files, schemas and databases. The
 * service, {@code check} and {@code test} give their Camel contexts the same.
 */
public record RouteEnvironment(
    RouteFolders folders,
    Settings settings,
    ClassLoader classes,
    Connectors connectors,
    Resources resources)
    implements PropertiesSource {
  public RouteEnvironment(
      RouteFolders folders, Settings settings, Plugins plugins, Resources resources) {
    this(folders, settings, plugins.loader(), plugins.connectors(), resources);
  }

  /** Must come before the context is initialised. */
  public void applyTo(CamelContext context) {
    context.setApplicationContextClassLoader(classes);
    context.getRegistry().bind(StoredMessages.KeptHeaders.BEAN, connectors.storedHeaders());
    context.getPropertiesComponent().addPropertiesSource(this);
    context.getRegistry().bind("crossdockResources", resources);
    context.getRegistry().bind("crossdockRouteText", new RouteText());
    context
        .getCamelContextExtension()
        .addContextPlugin(ResourceLoader.class, new RouteResourceLoader(context, folders.files()));
  }

  @Override
  public String getName() {
    return "crossdock";
  }

  @Override
  public @Nullable String getProperty(String name) {
    return switch (name) {
      case "data" -> folders.data().toString();
      case "routes" -> folders.routes().toString();
      default -> settings.find(name);
    };
  }
}
