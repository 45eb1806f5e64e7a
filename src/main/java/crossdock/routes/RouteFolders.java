package crossdock.routes;

import crossdock.camel.records.RouteFileCopy;
import crossdock.settings.Setting;
import crossdock.settings.Settings;
import java.nio.file.Path;

/**
 * The folders that routes use.
 *
 * @param routes the user's routes folder, {@code {{routes}}}
 * @param version where the version of its files that is to be read is: a copy, or the folder itself
 * @param data {@code {{data}}}
 * @param spool for scratch files
 */
public record RouteFolders(Path routes, Path version, Path data, Path spool) {
  /** Those of a service, which runs a copy of the files. */
  public static RouteFolders ofService(Path routes, Path data, Path spool) {
    return new RouteFolders(routes, spool.resolve("routes"), data, spool);
  }

  /** Those of a command, which reads the files where they are. */
  public static RouteFolders ofCommand(Path routes, Settings settings) {
    Path folder = routes.toAbsolutePath().normalize();
    Path data = Path.of(settings.get(Setting.DATA)).toAbsolutePath().normalize();
    return new RouteFolders(folder, folder, data, Path.of(System.getProperty("java.io.tmpdir")));
  }

  RouteFolders withVersion(Path other) {
    return new RouteFolders(routes, other, data, spool);
  }

  public RouteFileCopy files() {
    return new RouteFileCopy(routes, version);
  }
}
