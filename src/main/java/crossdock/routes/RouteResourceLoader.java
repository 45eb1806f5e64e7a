package crossdock.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.camel.records.RouteFileCopy;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.camel.CamelContext;
import org.apache.camel.impl.engine.DefaultResourceLoader;
import org.apache.camel.spi.Resource;
import org.apache.camel.support.ResourceSupport;

/**
 * Serves the stylesheets, XSDs and other resources of routes from their checked copy. A resource
 * that is not on the class path is looked for in the routes folder.
 */
public final class RouteResourceLoader extends DefaultResourceLoader {
  private final RouteFileCopy files;

  RouteResourceLoader(CamelContext context, RouteFileCopy files) {
    super(context);
    this.files = files;
  }

  /** The file that a resource's URI stands for, which need not exist; empty if it is no file. */
  public static Optional<Path> fileOf(String uri, Path routes, CamelContext context) {
    try {
      if (uri.startsWith("file:")) {
        Path written = Path.of(uri.replaceFirst("^file:(//)?", "")).toAbsolutePath();
        return Optional.of((Files.exists(written) ? written : unescaped(written)).normalize());
      }
      String name = uri.replaceFirst("^classpath:/?", "");
      return name.contains(":") || context.getClassResolver().loadResourceAsURL(name) != null
          ? Optional.empty()
          : Optional.of(routes.resolve(name).normalize());
    } catch (IllegalArgumentException noPath) {
      return Optional.empty();
    }
  }

  private static Path unescaped(Path path) {
    return Path.of(URLDecoder.decode(path.toString().replace("+", "%2B"), UTF_8));
  }

  @Override
  public Resource resolveResource(String uri) {
    Resource stock = super.resolveResource(uri);
    return fileOf(uri, files.folder(), getCamelContext())
        .filter(file -> Files.isRegularFile(files.locate(file.toString())))
        .<Resource>map(file -> new CheckedFile(uri, file))
        .orElse(stock);
  }

  /** Keeps the location that the route wrote, since the files that it includes start from there. */
  private final class CheckedFile extends ResourceSupport {
    private final Path file;

    CheckedFile(String uri, Path file) {
      super("file", uri);
      this.file = file;
    }

    @Override
    public boolean exists() {
      return true;
    }

    @Override
    public URI getURI() {
      return file.toUri();
    }

    @Override
    public InputStream getInputStream() throws IOException {
      return Files.newInputStream(files.locate(file.toString()));
    }
  }
}
