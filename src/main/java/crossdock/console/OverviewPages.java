package crossdock.console;

import crossdock.connector.http.Problem;
import crossdock.console.view.ActivityChart;
import crossdock.console.view.Links;
import crossdock.console.view.RouteStatus;
import crossdock.console.view.RouteSummary;
import crossdock.console.view.Span;
import crossdock.deadletter.DeadLetters;
import crossdock.outbox.BacklogQuery;
import crossdock.receipt.Activity;
import crossdock.receipt.Receipts;
import crossdock.record.Messages;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;

/** The overview of all routes, and the page of one. */
final class OverviewPages {
  private static final int LATEST = 5;

  private final PageRenderer pages;
  private final Console.Subject subject;
  private final DeadLetters letters;
  private final Activity activity;
  private final BacklogQuery backlogQuery;
  private final Clock clock;

  OverviewPages(PageRenderer pages, Console.Subject subject, Clock clock) {
    this.pages = pages;
    this.subject = subject;
    this.letters = subject.intake().stores().deadLetters();
    this.activity = new Activity(subject.store(), clock);
    this.backlogQuery = new BacklogQuery(subject.store());
    this.clock = clock;
  }

  void all(RoutingContext request) {
    Span span = Span.ofHours(PageRenderer.parameter(request, "hours"));
    Instant start = span.start(clock.instant());
    Activity.History history = activity.since(start);
    Map<String, Long> dead = letters.countByRoute();
    List<BacklogQuery.Waiting> backlogs = backlogQuery.list();
    List<RouteSummary> routes =
        subject.routes().statuses().stream()
            .sorted(
                Comparator.comparing((RouteStatus route) -> !route.isDoor())
                    .thenComparing(RouteStatus::id))
            .map(
                route ->
                    summary(
                        route,
                        ActivityChart.of(span, start, history, route.id()::equals),
                        dead,
                        backlogs))
            .toList();
    pages.show(
        request,
        "overview",
        Map.of(
            "chart", ActivityChart.of(span, start, history, route -> true),
            "routes", routes,
            "backlogs", backlogs,
            "letters", letters.list("", LATEST),
            "hindrances", subject.condition().hindrances(),
            "refusals", subject.condition().refusals()));
  }

  private RouteSummary summary(
      RouteStatus route,
      ActivityChart chart,
      Map<String, Long> dead,
      List<BacklogQuery.Waiting> backlogs) {
    return new RouteSummary(
        route,
        chart,
        activity.lastInputOf(route.id()).orElse(null),
        subject.intake().stores().routeStates().lastPoll(route.id()).orElse(null),
        dead.getOrDefault(route.id(), 0L),
        backlogs.stream().filter(backlog -> backlog.route().equals(route.id())).toList());
  }

  void one(RoutingContext request) throws IOException {
    RouteStatus route = route(request);
    Span span = Span.ofHours(PageRenderer.parameter(request, "hours"));
    Instant start = span.start(clock.instant());
    ActivityChart chart = ActivityChart.of(span, start, activity.since(start), route.id()::equals);
    RouteControl.Written written = subject.routes().written(route.id());
    RouteYaml yaml = new RouteYaml(written.yaml(), subject.intake().secrets());
    List<String> refusals =
        subject.condition().refusals().stream()
            .filter(reason -> reason.contains(written.fileName()))
            .toList();
    Receipts.Search latest =
        new Receipts.Search("", route.id(), null, Instant.EPOCH, ReceiptPages.NEVER, "", LATEST);
    pages.show(
        request,
        "route",
        Map.of(
            "route",
            summary(route, chart, letters.countByRoute(), backlogQuery.list()),
            "steps",
            new Diagram(yaml::hide, subject.routes().statuses()).of(written.definition()),
            "fileName",
            written.fileName(),
            "yaml",
            yaml.linesOf(route.id()),
            "receipts",
            subject.intake().stores().receipts().search(latest),
            "refusals",
            refusals));
  }

  void pause(RoutingContext request) {
    RouteStatus route = source(request);
    if (route.mode() == RouteStatus.Mode.RUNNING) {
      subject.routes().pause(route.id());
    }
    PageRenderer.redirect(request, Links.route(route.id()));
  }

  void resume(RoutingContext request) {
    RouteStatus route = source(request);
    if (route.mode() != RouteStatus.Mode.RUNNING) {
      subject.routes().resume(route.id());
    }
    PageRenderer.redirect(request, Links.route(route.id()));
  }

  private RouteStatus source(RoutingContext request) {
    RouteStatus route = route(request);
    if (!route.isDoor()) {
      throw new Problem(
          409, "the route " + route.id() + " takes no input of its own (pause those that call it)");
    }
    return route;
  }

  private RouteStatus route(RoutingContext request) {
    String id = request.pathParam("id");
    return subject.routes().statuses().stream()
        .filter(route -> route.id().equals(id))
        .findFirst()
        .orElseThrow(() -> new Problem(404, "this instance has no route " + Messages.quote(id)));
  }
}
