package crossdock.service.startup;

import java.nio.file.Path;
import java.util.Optional;
import javax.sql.DataSource;

/** What a {@link StartupTask} is given to work with. */
public interface Collaborators {
  Path routesFolder();

  Path dataFolder();

  /** A setting, from wherever it was given. */
  Optional<String> setting(String name);

  /** A database that the settings declare. */
  DataSource database(String name);
}
