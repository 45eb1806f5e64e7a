package crossdock.routes.check;

import crossdock.camel.durable.DurableUri;
import crossdock.camel.records.Operations;
import crossdock.record.UsageException;
import crossdock.report.template.Templates;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** One check of the route files, schemas and report templates of a folder. */
final class FolderCheck {
  /** Their placeholders are filled in only as routes are made of them. */
  private static final Set<String> TEMPLATES = Set.of("routeTemplate", "templatedRoute");

  private final Path folder;
  private final CheckEnvironment surroundings;
  private final OfflineCamelContext camel;
  private final InstalledCatalog catalog;
  private final FindingCollector findings;
  private final Placeholders placeholders;
  private final BeanCheck beans;
  private final EndpointCheck endpoints;
  private final RecordStepCheck records;
  private final List<EndpointUse> addresses = new ArrayList<>();
  private final Map<String, EndpointUse> queues = new HashMap<>();

  /** While this is so, a {@code direct:} that no known route starts from has no route. */
  private boolean everySourceIsKnown = true;

  FolderCheck(
      Path folder,
      CheckEnvironment surroundings,
      OfflineCamelContext camel,
      InstalledCatalog catalog,
      FindingCollector findings) {
    this.folder = folder;
    this.surroundings = surroundings;
    this.camel = camel;
    this.catalog = catalog;
    this.findings = findings;
    Set<String> names = new TreeSet<>(surroundings.names());
    names.addAll(List.of("data", "routes"));
    placeholders = new Placeholders(camel, names, findings);
    beans = new BeanCheck(catalog, placeholders, findings);
    endpoints = new EndpointCheck(camel, catalog, beans, findings);
    records =
        new RecordStepCheck(
            new Operations(surroundings.resources(), camel), surroundings.resources(), findings);
  }

  /** Returns each route file with the schemas and report templates that it uses. */
  Map<Path, Set<Path>> run() throws IOException {
    List<Path> files = RouteFileReader.in(folder);
    if (files.isEmpty()) {
      findings.add(
          true,
          folder,
          0,
          folder + " holds no route files (add a *.yaml, or see 'crossdock init')");
    }
    List<RouteNode> entries = files.stream().flatMap(file -> entries(file).stream()).toList();
    beans.declare(surroundings.names(), entries);
    beans.dataFormats().forEach(camel::declareDataFormat);
    entries.forEach(this::checkEntry);
    checkTogether(entries);

    SchemaFolder schemas = new SchemaFolder(folder, findings);
    schemas.check();
    TemplateFolder templates = new TemplateFolder(surroundings.resources(), findings);
    templates.check();
    Map<Path, Set<Path>> usesByFile = new TreeMap<>();
    for (Path file : files) {
      Set<Path> used = templates.files(records.named("template", file));
      Set<String> schemaNames = new TreeSet<>(records.named("schema", file));
      for (Path template : used) {
        Templates.schemaName(template).ifPresent(schemaNames::add);
      }
      used.addAll(schemas.files(schemaNames));
      usesByFile.put(file, used);
    }
    return usesByFile;
  }

  private List<RouteNode> entries(Path file) {
    try {
      RouteNode root = RouteFileReader.read(file);
      StructureCheck structure = new StructureCheck(camel, catalog, findings);
      List<RouteNode> entries = structure.entries(root);
      everySourceIsKnown &= structure.check(root);
      everySourceIsKnown &= entries.stream().noneMatch(entry -> TEMPLATES.contains(entry.key()));
      return entries.stream().filter(entry -> !TEMPLATES.contains(entry.key())).toList();
    } catch (UsageException mistake) {
      findings.add(true, file, 0, mistake);
      everySourceIsKnown = false;
      return List.of();
    }
  }

  private void checkEntry(RouteNode entry) {
    placeholders.check(entry);
    if (entry.key().equals("beans")) {
      entry.children().forEach(bean -> records.checkBean(bean, placeholders));
      return;
    }
    ExpressionCheck expressions =
        new ExpressionCheck(camel, catalog, beans, placeholders, findings);
    for (RouteNode part : entry.all().toList()) {
      beans.check(part);
      expressions.check(part);
      Optional<EndpointUse> address = EndpointUse.of(part, camel, placeholders);
      address.ifPresent(this::checkAddress);
      everySourceIsKnown &= address.isPresent() || !part.key().equals("from");
    }
  }

  private void checkAddress(EndpointUse address) {
    if (address.scheme().equals("durable") && !address.consumes()) {
      inside(address).ifPresent(this::checkAddress);
      return;
    }
    addresses.add(address);
    endpoints.check(address);
    if (address.scheme().equals("records") && !address.consumes()) {
      records.check(address).ifPresent(this::checkAddress);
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
    WiringCheck wiring = new WiringCheck(addresses, placeholders, findings);
    wiring.checkIds(entries);
    wiring.checkSharedSources();
    wiring.checkDurability();
    if (everySourceIsKnown) {
      wiring.checkConsumed();
    }
    FieldFlowCheck trail =
        new FieldFlowCheck(
            addresses, records, new SchemaFitCheck(surroundings.resources()), findings);
    addresses.stream()
        .filter(each -> each.role() == EndpointUse.Role.SOURCE)
        .forEach(trail::follow);
  }
}
