package crossdock.service.api;

import crossdock.console.ServiceCondition;
import crossdock.intake.Intake;
import crossdock.intake.Stores;
import crossdock.outbox.Outbox;
import crossdock.store.UnavailableException;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.MeterBinder;
import io.micrometer.core.instrument.binder.jvm.JvmGcMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmInfoMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.jvm.JvmThreadMetrics;
import io.micrometer.core.instrument.binder.system.DiskSpaceMetrics;
import io.micrometer.core.instrument.binder.system.FileDescriptorMetrics;
import io.micrometer.core.instrument.binder.system.ProcessorMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * {@code /metrics}, in Prometheus's text format. Counters are of this process; backlogs and dead
 * letters are read from the store at each request.
 */
public final class Metrics implements AutoCloseable {
  private static final String TEXT_FORMAT = "text/plain; version=0.0.4; charset=utf-8";

  private final PrometheusMeterRegistry registry =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private final RouteMeters meters = new RouteMeters(registry);
  private final MultiGauge idle = gauges("route.idle.seconds", "Since a route's last input");
  private final MultiGauge backlog = gauges("backlog.messages", "Waiting for a destination");
  private final MultiGauge age = gauges("backlog.age.seconds", "Of the oldest that waits");
  private final MultiGauge dead = gauges("dead.letters", "Kept now");

  private final Stores stores;
  private final ServiceCondition health;
  private final WebServer web;
  private final Supplier<Map<String, String>> sources;
  private final Path data;
  private @Nullable JvmGcMetrics collections;

  /** {@code sources} gives each route's source by its id. */
  public Metrics(
      Intake intake,
      ServiceCondition health,
      WebServer web,
      Supplier<Map<String, String>> sources,
      Path data) {
    this.stores = intake.stores();
    this.health = health;
    this.web = web;
    this.sources = sources;
    this.data = data;
    intake.listen(meters);
    web.router()
        .get("/metrics")
        .blockingHandler(
            ApiResponses.guarded(
                request -> request.response().putHeader("Content-Type", TEXT_FORMAT).end(scrape())),
            false);
  }

  private MultiGauge gauges(String name, String help) {
    return MultiGauge.builder("crossdock." + name).description(help).register(registry);
  }

  private synchronized String scrape() {
    if (collections == null) {
      watchProcess();
    }
    Map<String, Double> idleSeconds = new HashMap<>();
    sources
        .get()
        .forEach(
            (route, source) -> {
              if (!source.matches("(?s)(direct|seda|startup):.*")) {
                idleSeconds.put(route, meters.idleSeconds(route));
              }
            });
    show(idle, "route", idleSeconds);
    try {
      readStore(idleSeconds.keySet());
    } catch (UnavailableException storeIsDown) {
      // An old figure would mislead, so none is given. crossdock_ready shows the outage.
      List.of(backlog, age, dead).forEach(gauge -> gauge.register(List.of(), true));
    }
    return registry.scrape();
  }

  /** Done at the first request for metrics, so that it does not slow the start. */
  private void watchProcess() {
    collections = new JvmGcMetrics();
    List.<MeterBinder>of(
            collections,
            new JvmMemoryMetrics(),
            new JvmThreadMetrics(),
            new JvmInfoMetrics(),
            new ProcessorMetrics(),
            new FileDescriptorMetrics(),
            new UptimeMetrics(),
            new DiskSpaceMetrics(data.toFile()))
        .forEach(binder -> binder.bindTo(registry));
    gauge("ready", "1 while input is taken", () -> health.hindrances().isEmpty() ? 1 : 0);
    gauge("edit.refused", "1 while an edit is refused", () -> health.refusals().isEmpty() ? 0 : 1);
    web.certificateEnd()
        .ifPresent(end -> gauge("certificate.expiry.seconds", "Since 1970", end::getEpochSecond));
    FunctionCounter.builder("crossdock.http.wrong.logins", web, WebServer::wrongLogins)
        .description("Requests with a wrong name or password")
        .register(registry);
  }

  private void gauge(String name, String help, Supplier<Number> value) {
    Gauge.builder("crossdock." + name, value).description(help).register(registry);
  }

  /** What has nothing waiting or dead is shown as 0, so that an alert on it can end. */
  private void readStore(Set<String> routes) {
    Map<String, Long> messages = new HashMap<>();
    Map<String, Double> ages = new HashMap<>();
    for (String queue : meters.queueNames()) {
      messages.put(queue, 0L);
      ages.put(queue, 0.0);
    }
    for (Outbox.Backlog each : stores.outbox().backlogs()) {
      messages.put(each.queue(), each.messages());
      ages.put(each.queue(), Duration.between(each.since(), Instant.now()).toMillis() / 1e3);
    }
    Map<String, Long> letters = new HashMap<>(stores.deadLetters().countByRoute());
    routes.forEach(route -> letters.putIfAbsent(route, 0L));
    show(backlog, "queue", messages);
    show(age, "queue", ages);
    show(dead, "route", letters);
  }

  private static void show(MultiGauge gauge, String label, Map<String, ? extends Number> values) {
    List<MultiGauge.Row<?>> rows = new ArrayList<>();
    values.forEach((name, value) -> rows.add(MultiGauge.Row.of(Tags.of(label, name), value)));
    gauge.register(rows, true);
  }

  @Override
  public synchronized void close() {
    if (collections != null) {
      collections.close();
    }
    registry.close();
  }
}
