package crossdock.routes.check;

import crossdock.connector.Connectors;
import crossdock.connector.Scheme;
import crossdock.record.Messages;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Checks how the routes fit together: their ids, their sources, and who takes what they send. */
final class WiringCheck {
  private static final List<String> FILE_FILTERS =
      List.of(
          "username",
          "include",
          "includeExt",
          "antInclude",
          "fileName",
          "filter",
          "filterFile",
          "exclude",
          "excludeExt",
          "antExclude");

  private final List<EndpointUse> endpoints;
  private final List<EndpointUse> sources;
  private final Connectors connectors;
  private final Placeholders placeholders;
  private final FindingCollector findings;

  WiringCheck(
      List<EndpointUse> endpoints,
      Connectors connectors,
      Placeholders placeholders,
      FindingCollector findings) {
    this.connectors = connectors;
    this.endpoints = endpoints.stream().filter(each -> !each.step().isDisabled()).toList();
    this.sources =
        endpoints.stream().filter(each -> each.role() == EndpointUse.Role.SOURCE).toList();
    this.placeholders = placeholders;
    this.findings = findings;
  }

  void checkIds(List<RouteNode> entries) {
    Map<String, RouteNode> seen = new HashMap<>();
    for (RouteNode entry : entries) {
      if (!entry.key().equals("route") && !entry.key().equals("from")) {
        continue;
      }
      Optional<RouteNode> id = entry.get("id");
      if (id.isEmpty() && entry.isMapping()) {
        findings.warn(
            entry,
            "the route has no id, and its queues and dead letters go by that (add id: NAME under '- route:')");
      }
      if (id.isPresent() && entry.key().equals("route") && !entry.isConditional()) {
        String name = placeholders.resolve(id.get().text()).orElse(id.get().text());
        RouteNode first = seen.putIfAbsent(name, id.get());
        if (first != null) {
          findings.error(
              id.get(),
              "the route id %s is taken by %s (give each route its own)"
                  .formatted(Messages.quote(name), first.place()));
        }
      }
    }
  }

  /** Only to be called if every route's source is known. */
  void checkConsumed() {
    for (EndpointUse sent : endpoints) {
      String scheme = sent.scheme();
      if (sent.consumes() || sent.isComputed() || !Set.of("direct", "seda").contains(scheme)) {
        continue;
      }
      List<String> taken =
          endpoints.stream()
              .filter(each -> each.consumes() && each.scheme().equals(scheme))
              .map(EndpointUse::path)
              .toList();
      if (!taken.contains(sent.path()) && !sent.option("failIfNoConsumers").equals("false")) {
        String message =
            "no route starts from %s:%s%s (add one, or mend the name)"
                .formatted(scheme, sent.path(), Messages.suggestion(sent.path(), taken));
        if (scheme.equals("direct")) {
          findings.error(sent.part(), message);
        } else {
          findings.warn(sent.part(), message);
        }
      }
    }
  }

  void checkSharedSources() {
    List<EndpointUse> running = sources.stream().filter(WiringCheck::startsAtOnce).toList();
    for (int i = 0; i < running.size(); i++) {
      for (EndpointUse earlier : running.subList(0, i)) {
        if (earlier.scheme().equals(running.get(i).scheme())) {
          compare(earlier, running.get(i));
        }
      }
    }
  }

  private static boolean startsAtOnce(EndpointUse source) {
    return !source.step().isConditional()
        && source
            .step()
            .owner()
            .map(route -> route.text("autoStartup"))
            .orElse("")
            .matches("|true");
  }

  private void compare(EndpointUse earlier, EndpointUse later) {
    String place = earlier.part().place();
    if (later.scheme().equals("direct") && later.path().equals(earlier.path())) {
      findings.error(
          later.part(),
          "direct:%s already starts the route at %s (give one another name)"
              .formatted(later.path(), place));
    } else if (connectors.is(Scheme.Kind.FILES, later.uri())
        && (reaches(earlier, later) || reaches(later, earlier))
        && filters(earlier).equals(filters(later))) {
      findings.warn(
          later.part(),
          "the route at %s takes files from this folder too, and either may get each (give each its own folder, or its own include)"
              .formatted(place));
    } else if (connectors.is(Scheme.Kind.REQUESTS, later.uri())
        && later.path().equals(earlier.path())
        && later.option("httpMethodRestrict").equals(earlier.option("httpMethodRestrict"))) {
      findings.warn(
          later.part(),
          "the route at %s answers this path too, and gets every request (give each its own path)"
              .formatted(place));
    }
  }

  private static boolean reaches(EndpointUse source, EndpointUse other) {
    try {
      Path folder = Path.of(source.path()).toAbsolutePath().normalize();
      Path inner = Path.of(other.path()).toAbsolutePath().normalize();
      return source.option("recursive").equals("true")
          ? inner.startsWith(folder)
          : inner.equals(folder);
    } catch (InvalidPathException e) {
      return false;
    }
  }

  private static List<String> filters(EndpointUse source) {
    return FILE_FILTERS.stream().map(source::option).toList();
  }

  void checkDurability() {
    for (EndpointUse sent : endpoints) {
      if (sent.durable() && sent.role() == EndpointUse.Role.COMPUTED_DESTINATION) {
        checkFixed(sent);
      } else if (!sent.consumes() && deliversByCall(sent) && !isRetried(sent, new HashSet<>())) {
        findings.warn(
            sent.part(),
            "while this destination is down, inputs fail rather than wait (%s)"
                .formatted(
                    sent.role() == EndpointUse.Role.DESTINATION
                        ? "put durable: before it"
                        : "put it in a route behind durable:direct:NAME"));
      }
    }
  }

  /** Only a {@code to} step gets a queue, which others can then use. */
  private void checkFixed(EndpointUse sent) {
    if (endpoints.stream()
        .filter(each -> each.durable() && each.role() == EndpointUse.Role.DESTINATION)
        .noneMatch(each -> sent.isComputed() ? mayBe(sent, each) : each.uri().equals(sent.uri()))) {
      findings.error(
          sent.part(),
          "durable: needs a fixed URI in a to step (put a computed one in a route behind durable:direct:NAME)");
    }
  }

  private static boolean mayBe(EndpointUse computed, EndpointUse fixed) {
    return fixed
        .uri()
        .startsWith(computed.uri().substring(0, computed.uri().indexOf(EndpointUse.COMPUTED)));
  }

  /** Whether it delivers to a web service, rather than asking one for data. */
  private boolean deliversByCall(EndpointUse sent) {
    return connectors.is(Scheme.Kind.CALLS, sent.uri())
        && !sent.step().key().equals("enrich")
        && !sent.option("httpMethod").equals("GET")
        && !isAnswerRead(sent.step());
  }

  private static boolean isAnswerRead(RouteNode step) {
    List<RouteNode> steps =
        step.owner().flatMap(RouteNode::owner).map(RouteNode::steps).orElse(List.of());
    return steps.stream()
        .skip(steps.indexOf(step) + 1L)
        .limit(1)
        .anyMatch(
            next ->
                next.key().equals("unmarshal")
                    || next.shortFor("uri")
                        .filter(uri -> uri.text().matches("(?s)records:(read|convert).*"))
                        .isPresent());
  }

  /**
   * Whether it is durable, or stands in a route that only durable destinations lead to, or one
   * whose sender waits for the outcome and so can try again.
   */
  private boolean isRetried(EndpointUse sent, Set<EndpointUse> seen) {
    if (sent.durable()
        || !seen.add(sent)
        || sources.stream()
            .anyMatch(
                source ->
                    connectors.is(Scheme.Kind.REQUESTS, source.uri())
                        && isInRouteOf(source, sent))) {
      return true;
    }
    List<EndpointUse> callers =
        sources.stream()
            .filter(source -> source.scheme().equals("direct") && isInRouteOf(source, sent))
            .flatMap(
                source ->
                    endpoints.stream()
                        .filter(each -> !each.consumes() && each.scheme().equals("direct"))
                        .filter(each -> each.path().equals(source.path())))
            .toList();
    return !callers.isEmpty() && callers.stream().allMatch(caller -> isRetried(caller, seen));
  }

  private static boolean isInRouteOf(EndpointUse source, EndpointUse sent) {
    RouteNode route = source.step().owner().orElse(source.step());
    return sent.step().ancestors().anyMatch(route::equals);
  }
}
