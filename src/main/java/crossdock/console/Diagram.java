package crossdock.console;

import static java.util.Objects.requireNonNullElse;

import crossdock.console.view.DiagramStep;
import crossdock.console.view.RouteStatus;
import crossdock.settings.Secrets;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.camel.NamedNode;
import org.apache.camel.model.CatchDefinition;
import org.apache.camel.model.ChoiceDefinition;
import org.apache.camel.model.CircuitBreakerDefinition;
import org.apache.camel.model.HasExpressionType;
import org.apache.camel.model.LoadBalanceDefinition;
import org.apache.camel.model.LogDefinition;
import org.apache.camel.model.MulticastDefinition;
import org.apache.camel.model.RouteDefinition;
import org.apache.camel.model.SendDefinition;
import org.apache.camel.model.SetHeaderDefinition;
import org.apache.camel.model.SetPropertyDefinition;
import org.apache.camel.model.SetVariableDefinition;
import org.apache.camel.model.ToDynamicDefinition;
import org.apache.camel.model.TryDefinition;

/** Makes a route's definition into the steps of its diagram. */
final class Diagram {
  private final UnaryOperator<String> hide;
  private final List<RouteStatus> routes;

  /** Each text is passed through {@code hide}, and a call to one of {@code routes} leads to it. */
  Diagram(UnaryOperator<String> hide, List<RouteStatus> routes) {
    this.hide = hide;
    this.routes = routes;
  }

  List<DiagramStep> of(RouteDefinition route) {
    List<DiagramStep> steps = new ArrayList<>();
    steps.add(endpoint(DiagramStep.Look.SOURCE, "from", route.getInput().getEndpointUri()));
    route.getOutputs().forEach(output -> steps.add(step(output)));
    return steps;
  }

  private DiagramStep step(NamedNode node) {
    String kind = node.getShortName();
    if (node instanceof SendDefinition<?> send) {
      return endpoint(DiagramStep.Look.DESTINATION, kind, send.getEndpointUri());
    }
    if (node instanceof ToDynamicDefinition send) {
      return endpoint(DiagramStep.Look.DESTINATION, kind, send.getUri());
    }
    List<DiagramStep> inner = inside(node).stream().map(this::step).toList();
    boolean forks =
        node instanceof ChoiceDefinition
            || node instanceof MulticastDefinition
            || node instanceof LoadBalanceDefinition;
    DiagramStep.Look look = inner.isEmpty() ? DiagramStep.Look.OTHER : DiagramStep.Look.GROUP;
    String name = nameSetBy(node);
    String detail = RouteYaml.isSecret(name) ? Secrets.MASK : hide.apply(detail(node));
    return new DiagramStep(
        forks ? DiagramStep.Look.FORK : look,
        kind,
        name.isEmpty() ? detail : hide.apply(name),
        name.isEmpty() ? List.of() : List.of(detail),
        "",
        inner);
  }

  /** Camel keeps the clauses that handle a failure apart from a step's children. */
  private static List<NamedNode> inside(NamedNode node) {
    Set<NamedNode> inside = new LinkedHashSet<>(node.getChildren());
    if (node instanceof TryDefinition attempt) {
      inside.addAll(requireNonNullElse(attempt.getCatchClauses(), List.of()));
      Optional.ofNullable(attempt.getFinallyClause()).ifPresent(inside::add);
    } else if (node instanceof CircuitBreakerDefinition breaker) {
      Optional.ofNullable(breaker.getOnFallback()).ifPresent(inside::add);
    }
    return List.copyOf(inside);
  }

  private static String nameSetBy(NamedNode node) {
    if (node instanceof SetHeaderDefinition header) {
      return header.getName();
    }
    if (node instanceof SetPropertyDefinition property) {
      return property.getName();
    }
    return node instanceof SetVariableDefinition variable ? variable.getName() : "";
  }

  private static String detail(NamedNode node) {
    if (node instanceof HasExpressionType holder && holder.getExpressionType() != null) {
      return requireNonNullElse(holder.getExpressionType().getExpression(), "");
    }
    if (node instanceof LogDefinition log) {
      return log.getMessage();
    }
    if (node instanceof CatchDefinition caught) {
      return String.join(", ", caught.getExceptions());
    }
    if (!node.getChildren().isEmpty()) {
      return "";
    }
    // Camel's label is the step's name, with any more in brackets.
    return node.getLabel()
        .replaceFirst("(?s)^" + Pattern.quote(node.getShortName()) + "(?:\\[(.*)])?$", "$1");
  }

  private DiagramStep endpoint(DiagramStep.Look look, String kind, String written) {
    String[] parts = hide.apply(written).split("\\?", 2);
    String address = parts[0];
    List<String> options =
        parts.length == 1 ? List.of() : List.of(parts[1].split("&(?=[\\w.-]+=)", -1));
    if (look == DiagramStep.Look.SOURCE) {
      return new DiagramStep(look, kind, address, options, "", List.of());
    }
    if (address.startsWith("records:")) {
      String action = address.substring("records:".length());
      DiagramStep.Look ofAction = action.equals("load") ? look : DiagramStep.Look.RECORDS;
      return new DiagramStep(ofAction, "records", action, options, "", List.of());
    }
    String inner = address.replaceFirst("^durable:", "");
    String called =
        routes.stream()
            .filter(route -> !route.isDoor() && route.source().equals(inner))
            .map(RouteStatus::id)
            .findFirst()
            .orElse("");
    return new DiagramStep(
        look, inner.equals(address) ? kind : "durable", inner, options, called, List.of());
  }
}
