package crossdock.routes.check;

import java.net.URISyntaxException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.CamelContext;
import org.apache.camel.dsl.yaml.common.YamlDeserializerSupport;
import org.apache.camel.dsl.yaml.common.YamlSupport;
import org.apache.camel.util.URISupport;
import org.snakeyaml.engine.v2.nodes.NodeTuple;

/**
 * An endpoint where a route names it.
 *
 * @param step the {@code from}, {@code to} or the like that holds it
 * @param uri with its parameters and placeholders filled in, and without {@code durable:}
 * @param durable whether it stands inside {@code durable:}
 */
record EndpointUse(RouteNode step, Role role, String uri, boolean durable) {
  /** Replaces each part of a URI that is computed from the message. */
  static final String COMPUTED = "${}";

  /** What a route does with an endpoint. */
  enum Role {
    SOURCE,
    DESTINATION,
    COMPUTED_DESTINATION,
    POLLED
  }

  private static final Map<String, Role> ROLES =
      Map.of(
          "from", Role.SOURCE,
          "to", Role.DESTINATION,
          "deadLetterUri", Role.DESTINATION,
          "toD", Role.COMPUTED_DESTINATION,
          "wireTap", Role.COMPUTED_DESTINATION,
          "poll", Role.POLLED);

  /** The endpoint that a part names, if it names one that can be known now. */
  static Optional<EndpointUse> of(RouteNode part, CamelContext context, Placeholders placeholders) {
    if (part.key().equals("enrich") || part.key().equals("pollEnrich")) {
      Role role = part.key().equals("enrich") ? Role.COMPUTED_DESTINATION : Role.POLLED;
      RouteNode expression = part.get("expression").orElse(part);
      return expression
          .get("constant")
          .or(() -> expression.get("simple"))
          .flatMap(language -> language.shortFor("expression"))
          .flatMap(uri -> placeholders.resolveUri(uri.text()))
          .map(uri -> of(part, role, uri));
    }
    Role role = ROLES.get(part.key());
    if (role == null || part.text("ignoreInvalidEndpoint").equals("true")) {
      return Optional.empty();
    }
    return part.shortFor("uri")
        .flatMap(uri -> withParameters(part, uri.text(), context))
        .flatMap(placeholders::resolveUri)
        .map(uri -> of(part, role, uri));
  }

  private static EndpointUse of(RouteNode step, Role role, String uri) {
    boolean computed = role == Role.COMPUTED_DESTINATION || role == Role.POLLED;
    String text = uri.strip();
    String before = "";
    while (computed && !text.equals(before)) {
      before = text;
      text = text.replaceAll("\\$(simple)?\\{[^{}]*}", "\0");
    }
    return new EndpointUse(step, role, text.replace("\0", COMPUTED), false);
  }

  private static Optional<String> withParameters(RouteNode step, String uri, CamelContext context) {
    try {
      return Optional.of(
          step.get("parameters")
              .map(given -> YamlDeserializerSupport.parseParameters(tuple(given)))
              .map(given -> YamlSupport.createEndpointUri(context, step.node(), uri, given))
              .orElse(uri));
    } catch (RuntimeException reportedByTheLoader) {
      return Optional.empty();
    }
  }

  private static NodeTuple tuple(RouteNode value) {
    return new NodeTuple(value.node(), value.node());
  }

  /** The part that holds the URI. */
  RouteNode part() {
    return step.get("uri").orElse(step);
  }

  /** The part that holds an option: its own under {@code parameters}, or else the URI's. */
  RouteNode partOf(String option) {
    return step.get("parameters").flatMap(given -> given.get(option)).orElseGet(this::part);
  }

  /** Empty if the URI starts with none. */
  String scheme() {
    return uri.matches("(?s)[\\w+.-]+:.*") ? uri.substring(0, uri.indexOf(':')) : "";
  }

  /** What stands between the scheme and the options. */
  String path() {
    return uri.split("\\?", 2)[0].replaceFirst("^[^:]*:(//)?", "");
  }

  boolean isComputed() {
    return role != Role.SOURCE && role != Role.DESTINATION && uri.contains(COMPUTED);
  }

  boolean consumes() {
    return role == Role.SOURCE || role == Role.POLLED;
  }

  /** The options as Camel parses them; none if it cannot. */
  Map<String, String> options() {
    Map<String, String> options = new LinkedHashMap<>();
    try {
      URISupport.parseQuery(URISupport.extractQuery(uri), true, true)
          .forEach((name, value) -> options.put(name, String.valueOf(value)));
      return options;
    } catch (URISyntaxException | IllegalArgumentException e) {
      return Map.of();
    }
  }

  /** An option's value; empty if it is not given. */
  String option(String name) {
    return options().getOrDefault(name, "");
  }
}
