package crossdock.routes.check;

import crossdock.camel.body.Headers;
import crossdock.camel.records.Action;
import crossdock.camel.records.Operations;
import crossdock.camel.records.RecordsDataFormat;
import crossdock.camel.records.RecordsUri;
import crossdock.camel.records.Resources;
import crossdock.convert.ReadRequest;
import crossdock.convert.Target;
import crossdock.format.Format;
import crossdock.format.ReadableFormat;
import crossdock.format.WritableFormat;
import crossdock.record.UsageException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Prepares each {@code records:} URI as its route will. */
final class RecordStepCheck {
  /** The options that name a file of their own. */
  private static final List<String> NAMING = List.of("schema", "template", "map");

  private final Operations operations;
  private final Resources resources;
  private final FindingCollector findings;
  private final Map<RouteNode, Prepared> prepared = new HashMap<>();

  /** An operation that has nothing wrong with it so far. */
  record Prepared(RecordsUri uri, Action action) {}

  RecordStepCheck(Operations operations, Resources resources, FindingCollector findings) {
    this.operations = operations;
    this.resources = resources;
    this.findings = findings;
  }

  /** Returns the endpoint that gets its rejects, if it names one. */
  Optional<EndpointUse> check(EndpointUse endpoint) {
    RecordsUri uri;
    try {
      uri = RecordsUri.parse(endpoint.uri());
    } catch (UsageException mistake) {
      if (!endpoint.isComputed()) {
        findings.error(endpoint.part(), mistake);
      }
      return Optional.empty();
    }

    if (endpoint.isComputed()) {
      return Optional.empty();
    }
    prepare(endpoint, uri);
    return Optional.ofNullable(uri.options().get("rejects"))
        .filter(rejects -> rejects.contains(":") && !rejects.startsWith("durable:"))
        .map(
            rejects ->
                new EndpointUse(
                    endpoint.partOf("rejects"), EndpointUse.Role.DESTINATION, rejects, false));
  }

  /** Checks the schema of a bean that is the {@code records} data format. */
  void checkBean(RouteNode bean, Placeholders placeholders) {
    if (!bean.text("type").endsWith(RecordsDataFormat.class.getName())) {
      return;
    }
    for (RouteNode property : bean.children("properties")) {
      Optional<String> value = placeholders.resolve(property.text());
      if (property.key().equals("schema") && value.isPresent()) {

        try {
          resources.schema(value.get());
        } catch (UsageException mistake) {
          findings.error(property, mistake);
        }
      }
    }
  }

  Optional<Prepared> at(RouteNode step) {
    return Optional.ofNullable(prepared.get(step));
  }

  /** Preparing stops at a mistake, so it is tried again without the option that was to blame. */
  private void prepare(EndpointUse endpoint, RecordsUri uri) {
    Map<String, String> options = new LinkedHashMap<>(uri.options());
    while (true) {
      boolean whole = options.size() == uri.options().size();
      try {
        Action action = operations.prepare(new RecordsUri(uri.operation(), options));
        checkFormatOptions(endpoint, options.keySet());
        if (whole) {
          prepared.put(endpoint.step(), new Prepared(uri, action));
        }
        return;
      } catch (UsageException mistake) {
        Optional<String> blamed = blamed(mistake, options);
        if (whole || blamed.isPresent()) {
          findings.error(blamed.map(endpoint::partOf).orElseGet(endpoint::part), mistake);
        }
        if (blamed.isEmpty()) {
          return;
        }
        options.remove(blamed.get());
      }
    }
  }

  private static Optional<String> blamed(UsageException mistake, Map<String, String> options) {
    if (!mistake.file().isEmpty()) {
      return NAMING.stream().filter(options::containsKey).findFirst();
    }
    String subject = mistake.subject();
    return options.entrySet().stream()
        .filter(option -> !subject.isEmpty())
        .filter(
            option ->
                option.getKey().matches("((in|out)\\.)?" + Pattern.quote(subject))
                    || option.getValue().equals(subject))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /** Where each message chooses the format, an option must at least be that of some format. */
  private void checkFormatOptions(EndpointUse endpoint, Set<String> given) {
    Set<String> known = new TreeSet<>();
    for (Format format : resources.converter().formats().all()) {
      if (format instanceof ReadableFormat readable) {
        ReadRequest.optionsOf(readable)
            .forEach(each -> known.add(Headers.READ_OPTION + each.name()));
      }
      if (format instanceof WritableFormat writable) {
        Target.optionsOf(writable).forEach(each -> known.add(Headers.WRITE_OPTION + each.name()));
      }
    }
    for (String name : given) {
      if (name.matches("(in|out)\\..*") && !known.contains(name)) {
        findings.error(
            endpoint.partOf(name),
            CheckMessages.unknown(
                "format option", name, known, "'crossdock formats NAME' lists a format's options"));
      }
    }
  }
}
