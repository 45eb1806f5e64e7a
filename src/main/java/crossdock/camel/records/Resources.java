package crossdock.camel.records;

import static java.util.Objects.requireNonNullElse;

import crossdock.apiclient.ApiTransport;
import crossdock.apiclient.Apis;
import crossdock.camel.body.Headers;
import crossdock.convert.Converter;
import crossdock.convert.Explanation;
import crossdock.convert.ReadRequest;
import crossdock.convert.SideFile;
import crossdock.database.Databases;
import crossdock.format.Formats;
import crossdock.format.Limits;
import crossdock.record.UsageException;
import crossdock.report.template.ReportTemplate;
import crossdock.report.template.Templates;
import crossdock.schema.Schema;
import crossdock.schema.SchemaFiles;
import crossdock.transform.Lookups;
import crossdock.transform.StepResources;
import crossdock.transform.Steps;
import crossdock.transform.map.MapFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.apache.camel.CamelContext;

/**
 * All that a {@code records:} URI can name.
 *
 * @param routes the routes folder, in which the files that options name are found
 */
public record Resources(
    Converter converter,
    Steps steps,
    Path routes,
    Path schemas,
    Templates templates,
    Lookups lookups,
    Databases databases,
    Apis apis) {

  /** Resources without APIs. */
  public Resources(
      Converter converter,
      Steps steps,
      Path routes,
      Path schemas,
      Templates templates,
      Lookups lookups,
      Databases databases) {
    this(converter, steps, routes, schemas, templates, lookups, databases, Apis.NONE);
  }

  /** These resources, with every call to an API given to another transport. */
  public Resources calling(ApiTransport transport) {
    return new Resources(
        converter, steps, routes, schemas, templates, lookups, databases, apis.through(transport));
  }

  /** Those in the context's registry, or else what is installed and the folder {@code routes}. */
  static Resources in(CamelContext context) {
    Resources bound = context.getRegistry().findSingleByType(Resources.class);
    return bound != null
        ? bound
        : new Resources(
            new Converter(Formats.installed(), Limits.DEFAULT),
            Steps.installed(),
            Path.of("routes"),
            Path.of("routes", "schemas"),
            Templates.in(Path.of("routes")),
            Lookups.NONE,
            new Databases(Map.of()));
  }

  /** The version of the folder's files that routes read. Schemas are in the same version. */
  public RouteFileCopy files() {
    return new RouteFileCopy(routes, schemas.resolveSibling(""));
  }

  /** Reads a report template as its file is now, and checks its schema as {@link #schema} does. */
  public ReportTemplate template(String name) {
    try {
      ReportTemplate template = templates.read(templates.file(name));
      template.schema().ifPresent(this::checkLookups);
      return template;
    } catch (IOException e) {
      throw new UsageException(
          "the report template " + name + " cannot be read: " + Explanation.of(e));
    }
  }

  /** What steps can name. Settings are those of the context, as in a route's own text. */
  public StepResources forSteps(CamelContext context) {
    return new StepResources(
        lookups,
        schemas.resolveSibling(MapFolder.NAME),
        placeholder -> setting(placeholder, context),
        (file, options) -> sideFile(file, options, new FormatChoice(converter, files(), context)));
  }

  private static String setting(String placeholder, CamelContext context) {
    try {
      return requireNonNullElse(context.resolvePropertyPlaceholders(placeholder), "");
    } catch (IllegalArgumentException unresolved) {
      throw StepResources.unset(placeholder);
    }
  }

  private SideFile sideFile(String file, Map<String, String> options, FormatChoice choice) {
    Map<String, String> ofFormat = new HashMap<>();
    options.forEach(
        (name, value) -> {
          if (name.startsWith(Headers.READ_OPTION)) {
            ofFormat.put(name.substring(Headers.READ_OPTION.length()), value);
          }
        });
    String format = options.get("format");
    String schema = options.get("schema");
    ReadRequest request =
        new ReadRequest(
            format == null ? null : converter.formats().readable(format),
            null,
            choice.ofRoute(Headers.READ_OPTION, ofFormat),
            schema == null ? null : schema(schema),
            lookups);
    return new SideFile(routes.resolve(file), request, converter);
  }

  private void checkLookups(Schema schema) {
    schema.lookupKeys().forEach(key -> lookups.table(key.resource()));
  }

  /** Reads a schema as its file is now, and checks that the lookup tables it names are declared. */
  public Schema schema(String name) {
    try {
      Schema schema = SchemaFiles.named(schemas, name);
      checkLookups(schema);
      return schema;
    } catch (IOException e) {
      throw new UsageException("the schema " + name + " cannot be read: " + Explanation.of(e));
    }
  }
}
