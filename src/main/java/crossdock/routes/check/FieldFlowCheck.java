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
 * Follows the body and its fields from a route's source through its steps. Where a step may have
 * made anything of the body, nothing is known after it, and so nothing is refused.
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

  private final Map<RouteNode, EndpointUse> addresses = new HashMap<>();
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
    for (EndpointUse address : all) {
      addresses.putIfAbsent(address.step(), address);
      if (address.role() == EndpointUse.Role.SOURCE && address.scheme().equals("direct")) {
        directRoutes.putIfAbsent(address.path(), address.step());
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
    EndpointUse address = addresses.get(step);
    if (address == null
        || step.get("variableSend").isPresent()
        || step.get("variableReceive").isPresent()) {
      return Flow.UNKNOWN;
    }
    if (before.body() == Flow.Body.DOCUMENT
        && (address.durable() || !address.scheme().matches("records|direct|log"))) {
      findings.error(address.part(), MappedDocument.onlyWritten());
      return Flow.UNKNOWN;
    }
    // What a queue hands over is of the same kind, but has been through no step of its own.
    Flow given = address.durable() ? new Flow(before.body(), before.fields(), null) : before;
    Flow after = COMPONENTS_THAT_KEEP_THE_BODY.contains(address.scheme()) ? before : Flow.UNKNOWN;
    RouteNode callee = address.scheme().equals("direct") ? directRoutes.get(address.path()) : null;
    if (callee != null && before.body() != Flow.Body.UNKNOWN) {
      after = route(callee, given, false);
    } else if (address.scheme().equals("records")) {
      after = records.at(step).map(each -> operate(address, each, given)).orElse(Flow.UNKNOWN);
    }
    return address.durable() ? before : after;
  }

  private Flow operate(EndpointUse address, RecordStepCheck.Prepared operation, Flow before) {
    try {
      Flow after = operation.action().follow(before);
      fit.check(operation.uri(), before);
      return after;
    } catch (UsageException mistake) {
      findings.error(address.part(), mistake);
      return Flow.UNKNOWN;
    }
  }
}
