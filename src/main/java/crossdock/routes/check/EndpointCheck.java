package crossdock.routes.check;

import crossdock.camel.intake.StartupComponent;
import crossdock.connector.Scheme;
import crossdock.record.Messages;
import crossdock.record.UsageException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.TypeConversionException;
import org.apache.camel.tooling.model.BaseOptionModel;
import org.apache.camel.tooling.model.ComponentModel;

/** Checks an endpoint's component and options against its connector and Camel's catalog. */
final class EndpointCheck {
  private static final List<String> OWN_COMPONENTS = List.of("records", "durable");

  /** A shorter name in a query is too likely to be near one of Camel's options by chance. */
  private static final int SHORTEST_SUSPECT = 8;

  private final CamelContext context;
  private final InstalledCatalog catalog;
  private final BeanCheck beans;
  private final FindingCollector findings;

  EndpointCheck(
      CamelContext context, InstalledCatalog catalog, BeanCheck beans, FindingCollector findings) {
    this.context = context;
    this.catalog = catalog;
    this.beans = beans;
    this.findings = findings;
  }

  void check(EndpointUse endpoint) {
    String scheme = endpoint.scheme();
    if (scheme.isEmpty()) {
      if (!endpoint.isComputed() && !beans.has(endpoint.uri()) && !isBareComponent(endpoint)) {
        findings.error(
            endpoint.part(),
            "this is no endpoint (start it with a component, as in file:FOLDER or direct:NAME)");
      }
    } else if (OWN_COMPONENTS.contains(scheme)) {
      if (endpoint.consumes()) {
        findings.error(
            endpoint.part(),
            "a route cannot start from %s: (put it in a to step, and start from file:, jms:, platform-http: or timer:)"
                .formatted(scheme));
      }
    } else if (scheme.equals("startup")) {
      checkStartup(endpoint);
    } else if (!beans.has(scheme)) {
      checkComponent(endpoint, scheme);
    }
  }

  private void checkStartup(EndpointUse endpoint) {
    if (endpoint.role() != EndpointUse.Role.SOURCE) {
      findings.error(endpoint.part(), "startup: only starts routes (put it in from)");
      return;
    }
    try {
      StartupComponent.Once.parse(endpoint.uri());
    } catch (UsageException mistake) {
      findings.error(endpoint.part(), mistake.reason());
    }
  }

  private boolean isBareComponent(EndpointUse endpoint) {
    return catalog.isInstalled("component", endpoint.uri().split("\\?", 2)[0]);
  }

  private void checkComponent(EndpointUse endpoint, String scheme) {
    Optional<ComponentModel> model = catalog.component(scheme);
    Optional<Scheme> declared = catalog.connectors().scheme(scheme);
    if (catalog.isInstalled("component", scheme)) {
      model.ifPresent(known -> checkUse(endpoint, known));
    } else if (declared.isPresent()) {
      checkUse(endpoint, modelOf(declared.get()));
    } else if (model.isPresent()) {
      findings.error(
          endpoint.part(),
          CheckMessages.notInstalled("component", scheme, model.get().getArtifactId()));
    } else {
      // The nearest name is the first of those equally near, so the installed come first.
      List<String> known = new ArrayList<>(OWN_COMPONENTS);
      known.add("startup");
      catalog.connectors().schemes().forEach(each -> known.add(each.name()));
      catalog.componentNames().stream()
          .sorted(Comparator.comparing(name -> !catalog.isInstalled("component", name)))
          .forEach(known::add);
      findings.error(
          endpoint.part(),
          CheckMessages.unknown(
              "component", scheme, known, "if it is a plug-in, add its JAR to plugins/"));
    }
  }

  /** A connector without a component of Camel's behind it has only the options that it declares. */
  private static ComponentModel modelOf(Scheme scheme) {
    ComponentModel model = new ComponentModel();
    model.setProducerOnly(!scheme.kind().isSource());
    model.setConsumerOnly(!scheme.kind().isDestination());
    return model;
  }

  private void checkUse(EndpointUse endpoint, ComponentModel model) {
    String scheme = endpoint.scheme();
    if (endpoint.role() == EndpointUse.Role.SOURCE && model.isProducerOnly()) {
      String advice =
          catalog.connectors().is(Scheme.Kind.CALLS, scheme)
              ? "use platform-http:/PATH to receive"
              : "put it in a to step";
      findings.error(endpoint.part(), "%s: only sends (%s)".formatted(scheme, advice));
    } else if (!endpoint.consumes() && model.isConsumerOnly()) {
      String advice =
          catalog.connectors().is(Scheme.Kind.REQUESTS, scheme)
              ? "use http://HOST/PATH to send"
              : "put it in from";
      findings.error(endpoint.part(), "%s: only starts routes (%s)".formatted(scheme, advice));
    }
    checkPath(endpoint);
    endpoint.options().forEach((name, value) -> checkOption(endpoint, model, name, value));
  }

  private void checkPath(EndpointUse endpoint) {
    String scheme = endpoint.scheme();
    if (endpoint.isComputed()) {
      return;
    }
    if (scheme.equals("bean")) {
      beans.checkReference(endpoint.part(), endpoint.path());
    } else if (scheme.equals("file") && endpoint.path().contains("${")) {
      findings.error(
          endpoint.part(),
          "the folder of file: cannot be computed (use {{name}} for a setting, or put ${...} in the option fileName)");
    } else if (endpoint.path().contains("${")
        && catalog
            .connectors()
            .scheme(scheme)
            .filter(each -> each.kind().isDestination())
            .isPresent()) {
      findings.warn(
          endpoint.part(), "${...} is taken as plain text here (use toD to compute an address)");
    }
  }

  private void checkOption(EndpointUse endpoint, ComponentModel model, String name, String value) {
    Set<String> own =
        catalog.connectors().scheme(endpoint.scheme()).map(Scheme::ownOptions).orElse(Set.of());
    if (name.isEmpty() || name.contains(EndpointUse.COMPUTED) || own.contains(name)) {
      return;
    }
    RouteNode part = endpoint.partOf(name);
    // Camel's own consumer serves a poll, and honours all of its options.
    catalog
        .connectors()
        .scheme(endpoint.scheme())
        .filter(scheme -> endpoint.role() != EndpointUse.Role.POLLED)
        .flatMap(scheme -> scheme.warningFor(endpoint.uri(), name, endpoint.consumes()))
        .ifPresent(warning -> findings.warn(part, warning + " (take it out)"));
    List<? extends BaseOptionModel> options = model.getEndpointOptions();
    Optional<? extends BaseOptionModel> exact =
        options.stream().filter(option -> loose(option.getName()).equals(loose(name))).findFirst();
    if (exact.isPresent()) {
      // A lenient component may pass another spelling on as part of its query.
      if (!model.isLenientProperties() || exact.get().getName().equals(name)) {
        checkValue(part, exact.get(), value);
      }
      return;
    }
    if (options.stream().anyMatch(option -> leadsInto(option, name))) {
      return;
    }
    List<String> known = new ArrayList<>(options.stream().map(BaseOptionModel::getName).toList());
    own.stream().sorted().forEach(known::add);
    String suggestion = Messages.suggestion(name, known);
    if (name.startsWith("durable.")) {
      findings.error(part, name + " is an option of durable: (put durable: before the endpoint)");
    } else if (!model.isLenientProperties()) {
      String advice =
          options.isEmpty()
              ? "it takes " + (known.isEmpty() ? "none" : String.join(", ", known))
              : "see the options of Camel's " + endpoint.scheme() + " component";
      findings.error(
          part, CheckMessages.unknown(endpoint.scheme() + " option", name, known, advice));
    } else if (name.length() >= SHORTEST_SUSPECT && !suggestion.isEmpty()) {
      findings.warn(
          part,
          "%s is no option of %s:, and is passed on as it is%s"
              .formatted(Messages.quote(name), endpoint.scheme(), suggestion));
    }
  }

  private static String loose(String name) {
    return name.replace("-", "").toLowerCase(Locale.ROOT);
  }

  private static boolean leadsInto(BaseOptionModel option, String name) {
    return Stream.of(option.getPrefix(), option.getOptionalPrefix())
            .anyMatch(prefix -> prefix != null && !prefix.isEmpty() && name.startsWith(prefix))
        || name.startsWith(option.getName() + ".")
        || name.startsWith(option.getName() + "[");
  }

  private void checkValue(RouteNode part, BaseOptionModel option, String given) {
    String value = given.replaceFirst("^RAW[({](.*)[)}]$", "$1");
    String type = String.valueOf(option.getType());
    if (value.startsWith("#") && !type.equals("string")) {
      Stream.of(value.split(",", -1)).forEach(each -> beans.checkReference(part, each));
    } else if (!value.contains("${") && !value.isEmpty() && !value.startsWith("[")) {
      expectation(option, type, value)
          .ifPresent(
              expected ->
                  findings.error(
                      part,
                      "the option %s takes %s%s"
                          .formatted(option.getName(), expected, refused(option, value))));
    }
  }

  private static String refused(BaseOptionModel option, String value) {
    List<String> choices = option.getEnums() == null ? List.of() : option.getEnums();
    return option.isSecret()
        ? ""
        : ", not " + Messages.quote(value) + Messages.suggestion(value, choices);
  }

  /** A description of the option's type, if Camel cannot convert the value to it. */
  private Optional<String> expectation(BaseOptionModel option, String type, String value) {
    String javaType = String.valueOf(option.getJavaType());
    Optional<Class<?>> choices = catalog.type(javaType).filter(Class::isEnum);
    if (choices.isPresent() && option.getEnums() != null) {
      return unless(
          converts(choices.get(), value), "one of " + String.join(", ", option.getEnums()));
    }
    return switch (type) {
      case "boolean" -> unless(value.matches("(?i)true|false"), "true or false");
      case "integer" ->
          unless(converts(Long.class, value), isTime(value) ? "milliseconds" : "a whole number");
      case "duration" -> unless(isTime(value), "a time such as 500, 30s or 5m");
      default -> Optional.empty();
    };
  }

  private static Optional<String> unless(boolean fits, String expected) {
    return fits ? Optional.empty() : Optional.of(expected);
  }

  /** Camel converts a word without digits to a duration of zero. */
  private boolean isTime(String value) {
    return value.matches(".*\\d.*") && converts(Duration.class, value);
  }

  private boolean converts(Class<?> type, String value) {
    try {
      return context.getTypeConverter().convertTo(type, value) != null;
    } catch (TypeConversionException e) {
      return false;
    }
  }
}
