package crossdock.routes.cases;

import crossdock.camel.intake.Intake;
import crossdock.camel.records.Resources;
import crossdock.convert.Converter;
import crossdock.record.UsageException;
import crossdock.transform.Lookups;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.camel.spi.PropertiesSource;

/** What cases need of the service, which puts it together so that none of it reaches outside. */
public interface TestEnvironment {
  /**
   * The surroundings of the routes under some settings.
   *
   * @param camelSettings those that start with {@code camel.}
   * @param queried the names of the lookup tables whose rows come from a database
   */
  record Setup(
      List<Path> routeFiles,
      ClassLoader plugins,
      PropertiesSource placeholders,
      Map<String, String> camelSettings,
      Lookups lookups,
      Set<String> queried,
      Function<Lookups, Resources> resources) {}

  /** The routes folder. */
  Path routes();

  /** An empty folder that the routes take for {@code {{data}}}. */
  Path data();

  Intake intake();

  Converter converter();

  /** Throws a {@link UsageException} for a mistake in the settings. */
  Setup setUp(Map<String, String> overrides) throws IOException;
}
