package crossdock.routes.check;

import crossdock.camel.durable.DurableUri;
import crossdock.camel.records.Operations;
import crossdock.camel.records.Resources;
import crossdock.convert.Explanation;
import crossdock.record.UsageException;
import crossdock.report.template.Templates;
import crossdock.routes.RouteEnvironment;
import crossdock.routes.RouteFolderSnapshot;
import crossdock.routes.RouteFolders;
import crossdock.schema.SchemaFiles;
import crossdock.transform.StepResources;
import crossdock.transform.map.CompiledMap;
import crossdock.transform.map.MapFolder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;

/** One check of the route files, schemas and report templates of a folder. */
final class FolderCheck {
  private final RouteEnvironment environment;
  private final OfflineCamelContext camel;
  private final InstalledCatalog catalog;
  private final FindingCollector findings;
  private final Placeholders placeholders;
  private final BeanCheck beans;
  private final EndpointCheck endpointCheck;
  private final RecordStepCheck records;
  private final TemplateInstances templates;
  private final FileUses uses;
  private final List<EndpointUse> endpoints = new ArrayList<>();
  private final Map<String, EndpointUse> queues = new HashMap<>();

  /** Only if every source is known can a {@code direct:} be reported as having no route. */
  private boolean everySourceIsKnown = true;

  FolderCheck(
      RouteEnvironment environment,
      OfflineCamelContext camel,
      InstalledCatalog catalog,
      FindingCollector findings) {
    this.environment = environment;
    this.camel = camel;
    this.catalog = catalog;
    this.findings = findings;
    Set<String> names = new TreeSet<>(environment.settings().names());
    names.addAll(List.of("data", "routes"));
    placeholders = new Placeholders(camel, names, findings);
    beans = new BeanCheck(catalog, placeholders, findings);
    endpointCheck = new EndpointCheck(camel, catalog, beans, findings);
    Resources resources = environment.resources();
    records = new RecordStepCheck(new Operations(resources, camel), resources, findings);
    templates = new TemplateInstances(placeholders, findings);
    uses = new FileUses(environment.folders().files(), camel, catalog, findings);
  }

  /** Returns each route file with the files that it depends on. */
  Map<String, Set<String>> run() throws IOException {
    Path folder = environment.folders().routes();
    List<String> names = RouteFolderSnapshot.routeFilesIn(environment.folders().version());
    if (names.isEmpty()) {
      findings.add(
          true,
          folder,
          0,
          folder + " holds no route files (add a *.yaml, or see 'crossdock init')");
    }
    List<RouteNode> entries = names.stream().flatMap(name -> entries(name).stream()).toList();
    beans.declare(environment.settings().names(), entries);
    beans.dataFormats().forEach(camel::declareDataFormat);
    templates.declare(entries);
    for (RouteNode entry : entries) {
      switch (entry.key()) {
        case "routeTemplate" -> everySourceIsKnown = false;
        case "templatedRoute" -> templates.of(entry).ifPresent(made -> checkMade(entry, made));
        default -> checkEntry(entry, entry.file());
      }
    }
    checkTogether(entries);
    checkSchemas();
    checkReportTemplates();
    checkMaps();
    return uses.byRouteFile(names, entries);
  }

  private List<RouteNode> entries(String name) {
    RouteFolders folders = environment.folders();
    Path file = folders.routes().resolve(name);
    try {
      RouteNode root = RouteNode.read(file, folders.version().resolve(name));
      StructureCheck structure = new StructureCheck(camel, catalog, placeholders, findings);
      List<RouteNode> entries = structure.entries(root);
      everySourceIsKnown &= structure.check(root);
      return entries;
    } catch (UsageException mistake) {
      findings.add(true, file, 0, mistake);
    } catch (IOException e) {
      findings.add(true, file, 0, "the file cannot be read: " + Explanation.of(e));
    }
    everySourceIsKnown = false;
    return List.of();
  }

  /** Checks a template's route with the parameters that one entry gives it. */
  private void checkMade(RouteNode entry, TemplateInstances.Instance made) {
    uses.add(entry.file(), made.route().file());
    camel.getPropertiesComponent().setLocalProperties(made.parameters());
    try {
      checkEntry(made.route(), entry.file());
    } finally {
      camel.getPropertiesComponent().setLocalProperties(null);
    }
  }

  /** {@code owner} is the file whose routes are reloaded when what the entry reads changes. */
  private void checkEntry(RouteNode entry, Path owner) {
    placeholders.check(entry);
    entry
        .texts()
        .forEach(
            part ->
                placeholders.resolve(part.text()).ifPresent(text -> uses.text(owner, part, text)));
    if (entry.key().equals("beans")) {
      entry.children().forEach(bean -> records.checkBean(bean, placeholders));
      return;
    }
    ExpressionCheck expressions =
        new ExpressionCheck(camel, catalog, beans, placeholders, findings);
    int known = endpoints.size();
    for (RouteNode part : entry.all().toList()) {
      beans.check(part);
      expressions.check(part);
      Optional<EndpointUse> endpoint = EndpointUse.of(part, camel, placeholders);
      endpoint.ifPresent(this::checkEndpoint);
      everySourceIsKnown &= endpoint.isPresent() || !part.key().equals("from");
    }
    endpoints.subList(known, endpoints.size()).forEach(endpoint -> uses.endpoint(owner, endpoint));
  }

  /** A mistake is only a warning here. It is an error too where a route uses the schema. */
  private void checkSchemas() throws IOException {
    Path folder = environment.resources().schemas();
    for (String name : SchemaFiles.names(folder)) {
      try {
        for (UsageException warning : SchemaFiles.named(folder, name).warnings()) {
          findings.add(false, folder, 0, warning);
        }
      } catch (UsageException mistake) {
        findings.add(false, folder, 0, mistake);
      } catch (IOException unreadable) {
        findings.add(false, folder, 0, Explanation.of(unreadable));
      }
    }
  }

  /** A mistake is an error even if no route uses the template, since the command line may. */
  private void checkReportTemplates() throws IOException {
    for (Path file : environment.resources().templates().files()) {
      try {
        environment.resources().template(Templates.nameOf(file));
      } catch (UsageException mistake) {
        findings.add(true, file, 0, mistake);
      }
    }
  }

  /** A mistake is an error even if no route uses the map, since the command line may. */
  private void checkMaps() throws IOException {
    StepResources resources = environment.resources().forSteps(camel);
    for (Path file : MapFolder.files(resources.maps())) {
      try {
        CompiledMap.read(file, resources);
      } catch (UsageException mistake) {
        findings.add(true, file, 0, mistake);
      }
    }
  }

  private void checkEndpoint(EndpointUse endpoint) {
    if (endpoint.scheme().equals("durable") && !endpoint.consumes()) {
      inside(endpoint).ifPresent(this::checkEndpoint);
      return;
    }
    endpoints.add(endpoint);
    endpointCheck.check(endpoint);
    if (endpoint.scheme().equals("records") && !endpoint.consumes()) {
      records.check(endpoint).ifPresent(this::checkEndpoint);
    }
  }

  private Optional<EndpointUse> inside(EndpointUse durable) {
    try {
      DurableUri destination = DurableUri.parse(durable.uri());
      EndpointUse inner = new EndpointUse(durable.step(), durable.role(), destination.uri(), true);
      String name = destination.name();
      EndpointUse first = name == null ? null : queues.putIfAbsent(name, inner);
      if (first != null
          && !(first.path().equals(inner.path()) && first.options().equals(inner.options()))) {
        findings.error(
            durable.part(),
            "another destination has the durable.name %s, at %s (give each its own)"
                .formatted(name, first.part().place()));
      }
      return Optional.of(inner);
    } catch (UsageException mistake) {
      if (!durable.isComputed()) {
        findings.error(durable.part(), mistake.reason());
      }
      return Optional.empty();
    }
  }

  private void checkTogether(List<RouteNode> entries) {
    WiringCheck wiring =
        new WiringCheck(endpoints, environment.connectors(), placeholders, findings);
    wiring.checkIds(entries);
    wiring.checkSharedSources();
    wiring.checkDurability();
    if (everySourceIsKnown) {
      wiring.checkConsumed();
    }
    FieldFlowCheck fields =
        new FieldFlowCheck(
            endpoints, records, new SchemaFitCheck(environment.resources()), findings);
    endpoints.stream()
        .filter(each -> each.role() == EndpointUse.Role.SOURCE)
        .forEach(source -> fields.follow(source, environment.connectors()));
  }
}
