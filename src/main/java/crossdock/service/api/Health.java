package crossdock.service.api;

import crossdock.console.ServiceCondition;
import crossdock.intake.SourceStates;
import crossdock.service.access.AccessFilter;
import crossdock.service.startup.Startup;
import crossdock.settings.Secrets;
import io.vertx.ext.web.Router;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * {@code /health/live}, which says that the process answers, and {@code /health/ready}, that it
 * takes input.
 */
public final class Health implements ServiceCondition {
  private final Secrets secrets;
  private final List<Supplier<Optional<String>>> checks = new CopyOnWriteArrayList<>();
  private volatile Supplier<List<Startup.Status>> tasks = List::of;
  private volatile SourceStates sources = new SourceStates();
  private volatile List<String> refusedEdit = List.of();
  private volatile @Nullable String phase = "starting";

  /**
   * Neither a refused edit nor an unreachable source makes the service unready, since its other
   * routes run.
   */
  private record Report(
      String status,
      List<String> reasons,
      List<Startup.Status> tasks,
      List<String> refusedEdit,
      List<SourceStates.Unreachable> unreachable) {}

  public Health(Secrets secrets) {
    this.secrets = secrets;
  }

  /** Adds a check, which gives the reason why the service is not ready, if there is one. */
  public void watch(Supplier<Optional<String>> check) {
    checks.add(check);
  }

  public void watch(SourceStates states) {
    sources = states;
  }

  public void watch(Startup startup) {
    tasks = startup::statuses;
  }

  /** Notes why the routes folder is not what is running; empty if it is. */
  public void refusedEdit(List<String> reasons) {
    refusedEdit = List.copyOf(reasons);
  }

  public void started() {
    phase = null;
  }

  public void stopping() {
    phase = "stopping";
  }

  /** {@code starting} or {@code stopping}, unless the service is running. */
  @Override
  public Optional<String> phase() {
    return Optional.ofNullable(phase);
  }

  public void mount(Router router) {
    router
        .get("/health/live")
        .handler(request -> ApiResponses.json(request, 200, Map.of("status", "UP")));
    router
        .get("/health/ready")
        .blockingHandler(
            request -> {
              Report report = report();
              ApiResponses.json(
                  request,
                  report.reasons().isEmpty() ? 200 : 503,
                  AccessFilter.isTrusted(request) ? report : Map.of("status", report.status()));
            },
            false);
  }

  @Override
  public List<String> hindrances() {
    return Stream.concat(phase().stream(), checks.stream().flatMap(check -> check.get().stream()))
        .map(secrets::hide)
        .toList();
  }

  @Override
  public List<String> refusals() {
    return refusedEdit.stream().map(secrets::hide).toList();
  }

  private Report report() {
    List<String> reasons = hindrances();
    List<Startup.Status> statuses =
        tasks.get().stream()
            .map(
                task ->
                    new Startup.Status(
                        task.name(),
                        task.required(),
                        task.state(),
                        task.millis(),
                        secrets.hide(task.detail())))
            .toList();
    return new Report(
        reasons.isEmpty() ? "UP" : "DOWN", reasons, statuses, refusals(), sources.unreachable());
  }
}
