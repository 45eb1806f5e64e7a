package crossdock.routes;

import crossdock.camel.records.Resources;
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
    RouteFolders folders, Settings settings, ClassLoader plugins, Resources resources)
    implements PropertiesSource {

  /** Must come before the context is initialised. */
  public void applyTo(CamelContext context) {
    context.setApplicationContextClassLoader(plugins);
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
