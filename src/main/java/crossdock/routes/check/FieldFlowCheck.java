package crossdock.routes.check;

import crossdock.camel.records.Flow;
import crossdock.connector.Connectors;
import crossdock.connector.Scheme;
import crossdock.convert.MappedDocument;
import crossdock.record.UsageException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Follows the body and its fields from a route's source through its steps. After a step that may
 * change the body in any way, the fields are unknown and nothing is reported.
 */
final class FieldFlowCheck {
  private static final Set<String> KEEP_THE_BODY =
      Set.of(
          "log",
          "setHeader",
          "setHeaders",
          "setProperty",
          "removeHeader",
          "removeHeaders",
          "removeProperty",
          "removeProperties",
          "validate",
          "wireTap",
          "delay",
          "throttle");

  private static final Set<String> COMPONENTS_THAT_KEEP_THE_BODY = Set.of("file", "log");

  private final Map<RouteNode, EndpointUse> endpoints = new HashMap<>();
  private final Map<String, RouteNode> directRoutes = new HashMap<>();
  private final RecordStepCheck records;
  private final SchemaFitCheck fit;
  private final FindingCollector findings;
  private final Set<RouteNode> entered = new HashSet<>();

  FieldFlowCheck(
      List<EndpointUse> all,
      RecordStepCheck records,
      SchemaFitCheck fit,
      FindingCollector findings) {
    this.records = records;
    this.fit = fit;
    this.findings = findings;
    for (EndpointUse endpoint : all) {
      endpoints.putIfAbsent(endpoint.step(), endpoint);
      if (endpoint.role() == EndpointUse.Role.SOURCE && endpoint.scheme().equals("direct")) {
        directRoutes.putIfAbsent(endpoint.path(), endpoint.step());
      }
    }
  }

  void follow(EndpointUse source, Connectors connectors) {
    boolean bytes =
        (connectors.is(Scheme.Kind.FILES, source.uri())
                || connectors.is(Scheme.Kind.REQUESTS, source.uri()))
            && source.step().get("variableReceive").isEmpty();
    route(source.step(), bytes ? Flow.INPUT : Flow.UNKNOWN, true);
  }

  private Flow route(RouteNode from, Flow start, boolean own) {
    if (!entered.add(from)) {
      return Flow.UNKNOWN;
    }
    Flow end = through(from, start, own);
    entered.remove(from);
    return end;
  }

  /**
   * Follows the steps under a part.
   *
   * @param own false in a route that was called, whose branches may be meant for other callers
   */
  private Flow through(RouteNode parent, Flow start, boolean own) {
    Flow flow = start;
    for (RouteNode step : parent.steps()) {
      Flow after = after(step, flow, own);
      flow = parent.key().equals("multicast") ? start : after;
    }
    return flow;
  }

  private Flow after(RouteNode step, Flow before, boolean own) {
    if (step.key().equals("to")) {
      return sent(step, before);
    }
    if (step.key().equals("split") && before.body() == Flow.Body.DOCUMENT) {
      findings.error(step, MappedDocument.onlyWritten());
    }
    Flow inside = own ? before : Flow.UNKNOWN;
    switch (step.key()) {
      case "split" -> through(step, part(step, before), own);
      case "multicast", "pipeline", "step" -> through(step, before, own);
      case "filter", "doTry" -> through(step, inside, own);
      case "choice" -> {
        step.children("when").forEach(branch -> through(branch, inside, own));
        step.get("otherwise").ifPresent(branch -> through(branch, inside, own));
      }
      default -> through(step, Flow.UNKNOWN, own);
    }
    return KEEP_THE_BODY.contains(step.key()) ? before : Flow.UNKNOWN;
  }

  /** Each part of records that are split has their fields. */
  private static Flow part(RouteNode split, Flow before) {
    boolean ofBody =
        split
            .get("expression")
            .orElse(split)
            .get("simple")
            .flatMap(simple -> simple.shortFor("expression"))
            .filter(text -> text.text().strip().equals("${body}"))
            .isPresent();
    boolean records = before.body() == Flow.Body.RECORDS || before.body() == Flow.Body.PARTS;
    return ofBody && records && split.get("onPrepare").isEmpty() && split.get("group").isEmpty()
        ? new Flow(Flow.Body.RECORDS, before.fields(), null)
        : Flow.UNKNOWN;
  }

  private Flow sent(RouteNode step, Flow before) {
    EndpointUse endpoint = endpoints.get(step);
    if (endpoint == null
        || step.get("variableSend").isPresent()
        || step.get("variableReceive").isPresent()) {
      return Flow.UNKNOWN;
    }
    if (before.body() == Flow.Body.DOCUMENT
        && (endpoint.durable() || !endpoint.scheme().matches("records|direct|log"))) {
      findings.error(endpoint.part(), MappedDocument.onlyWritten());
      return Flow.UNKNOWN;
    }
    // A durable queue keeps the body's kind and fields, but not the step that made it.
    Flow given = endpoint.durable() ? new Flow(before.body(), before.fields(), null) : before;
    Flow after = COMPONENTS_THAT_KEEP_THE_BODY.contains(endpoint.scheme()) ? before : Flow.UNKNOWN;
    RouteNode callee =
        endpoint.scheme().equals("direct") ? directRoutes.get(endpoint.path()) : null;
    if (callee != null && before.body() != Flow.Body.UNKNOWN) {
      after = route(callee, given, false);
    } else if (endpoint.scheme().equals("records")) {
      after = records.at(step).map(each -> operate(endpoint, each, given)).orElse(Flow.UNKNOWN);
    }
    return endpoint.durable() ? before : after;
  }

  private Flow operate(EndpointUse endpoint, RecordStepCheck.Prepared operation, Flow before) {
    try {
      Flow after = operation.action().follow(before);
      fit.check(operation.uri(), before);
      return after;
    } catch (UsageException mistake) {
      findings.error(endpoint.part(), mistake);
      return Flow.UNKNOWN;
    }
  }
}
