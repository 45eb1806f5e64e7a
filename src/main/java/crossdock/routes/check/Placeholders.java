package crossdock.routes.check;

import crossdock.record.Messages;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.apache.camel.CamelContext;
import org.apache.camel.support.EndpointHelper;
import org.jspecify.annotations.Nullable;

/** Fills in {@code {{name}}} as Camel will, and reports each that nothing gives a value. */
final class Placeholders {
  private static final Pattern INNERMOST = Pattern.compile("\\{\\{([^{}]*)}}");

  /** Resolving these would call a bean or connect to a vault. */
  private static final Pattern EXTERNAL =
      Pattern.compile(
          "\\{\\{(bean|aws[\\w-]*|azure|gcp|hashicorp|ibm|cyberark|secret[\\w-]*|configmap[\\w-]*):");

  private static final Set<String> REMARKS = Set.of("description", "note");

  private final CamelContext context;
  private final Collection<String> names;
  private final FindingCollector findings;

  Placeholders(CamelContext context, Collection<String> names, FindingCollector findings) {
    this.context = context;
    this.names = names;
    this.findings = findings;
  }

  /** Whether a text in this part has a placeholder whose value is not known. */
  boolean isUnresolvedIn(RouteNode part) {
    return part.texts().anyMatch(each -> resolve(each.text()).isEmpty());
  }

  /** Empty if the text has a placeholder whose value is not known. */
  Optional<String> resolve(String text) {
    return resolve(text, context::resolvePropertyPlaceholders);
  }

  /** As {@link #resolve(String)}; an option whose optional placeholder is not set is left out. */
  Optional<String> resolveUri(String uri) {
    return resolve(
        uri, text -> EndpointHelper.resolveEndpointUriPropertyPlaceholders(context, text));
  }

  private static Optional<String> resolve(String text, Function<String, @Nullable String> camel) {
    if (EXTERNAL.matcher(text).find()) {
      return Optional.empty();
    }
    try {
      return text.contains("{{") ? Optional.ofNullable(camel.apply(text)) : Optional.of(text);
    } catch (RuntimeException unresolved) {
      return Optional.empty();
    }
  }

  void check(RouteNode entry) {
    entry
        .texts()
        .filter(part -> part.text().contains("{{") && !REMARKS.contains(part.key()))
        .filter(part -> !EXTERNAL.matcher(part.text()).find() && fails(part.text()))
        .forEach(this::explain);
  }

  private boolean fails(String text) {
    try {
      context.resolvePropertyPlaceholders(text);
      return false;
    } catch (RuntimeException unresolved) {
      return true;
    }
  }

  private void explain(RouteNode part) {
    List<String> unset =
        INNERMOST
            .matcher(part.text())
            .results()
            .filter(each -> fails(each.group()))
            .map(each -> each.group(1))
            .toList();
    unset.forEach(name -> findings.error(part, unset(name)));
    if (unset.isEmpty()) {
      findings.error(
          part,
          "a placeholder here cannot be filled in (close each {{ with }}, or write \\{{ for plain text)");
    }
  }

  private String unset(String name) {
    if (name.startsWith("env:")) {
      return "the environment variable %s is not set (set it, or give a default as {{%s:VALUE}})"
          .formatted(name.substring("env:".length()), name);
    }
    if (names.contains(name)) {
      return "the setting %s holds a placeholder that cannot be filled in (mend it in application.properties)"
          .formatted(name);
    }
    String suggestion = Messages.suggestion(name, names);
    return "nothing gives {{%s}} a value%s (add %s = VALUE to application.properties)"
        .formatted(name, suggestion, name.strip());
  }
}
