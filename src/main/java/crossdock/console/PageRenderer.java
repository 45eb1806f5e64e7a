package crossdock.console;

import static java.util.Objects.requireNonNullElse;

import crossdock.connector.http.Problem;
import crossdock.console.view.Frame;
import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import io.vertx.core.Handler;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.time.Clock;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** Answers with templates, each inside the frame that all pages share, and with faults as pages. */
final class PageRenderer {
  private static final String POLICY =
      "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self';"
          + " form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

  private final TemplateEngine templates =
      TemplateEngine.createPrecompiled(null, ContentType.Html, PageRenderer.class.getClassLoader());
  private final Console.Subject subject;
  private final SignIn signIn;
  private final Clock clock;

  /** A handler that may fail. */
  @FunctionalInterface
  interface Action {
    void handle(RoutingContext request) throws IOException, InterruptedException;
  }

  PageRenderer(Console.Subject subject, SignIn signIn, Clock clock) {
    this.subject = subject;
    this.signIn = signIn;
    this.clock = clock;
  }

  Handler<RoutingContext> guarded(Action action) {
    return request -> {
      try {
        Optional<String> phase = subject.condition().phase();
        if (phase.isPresent()) {
          throw new Problem(503, "the service is " + phase.get());
        }
        action.handle(request);
      } catch (IOException | RuntimeException e) {
        refuse(request, Problem.of(e));
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        refuse(request, new Problem(503, "the service is stopping"));
      }
    };
  }

  /** Answers with a template, whose parameters are {@code frame} and those given. */
  void show(RoutingContext request, String template, Map<String, Object> parameters) {
    send(request, template, parameters, subject.intake().stores().deadLetters().count());
  }

  /** As {@link #show}, with nothing from the store in the frame. */
  void showBare(RoutingContext request, String template, Map<String, Object> parameters) {
    send(request, template, parameters, 0);
  }

  private void send(
      RoutingContext request, String template, Map<String, Object> parameters, long deadLetters) {
    Map<String, Object> all = new HashMap<>(parameters);
    all.put("frame", new Frame(signIn.operator(request).orElse(""), deadLetters, clock.instant()));
    StringOutput html = new StringOutput();
    templates.render(template + ".jte", all, html);
    request
        .response()
        .putHeader("Content-Type", "text/html; charset=utf-8")
        .putHeader("Content-Security-Policy", POLICY)
        .end(html.toString());
  }

  void refuse(RoutingContext request, Problem problem) {
    HttpServerResponse response = request.response();
    if (response.headWritten() || response.closed()) {
      response.reset();
      return;
    }
    // A download may have been about to start.
    response.headers().remove("Content-Disposition");
    response.setStatusCode(problem.status());
    if (problem.status() == 503) {
      response.putHeader("Retry-After", "5");
    }
    showBare(request, "error", Map.of("status", problem.status(), "reason", reason(problem)));
  }

  /** Answers a form that could not be read, and leaves any other failure to the server. */
  void refuseForm(RoutingContext request) {
    switch (request.statusCode()) {
      case 400 ->
          refuse(request, new Problem(400, "the form is malformed, or has too many fields"));
      case 413 -> refuse(request, new Problem(413, "the form is too large"));
      default -> request.next();
    }
  }

  String reason(Throwable fault) {
    return subject.intake().secrets().hide(String.valueOf(Problem.of(fault).getMessage()));
  }

  static void redirect(RoutingContext request, String address) {
    request.response().setStatusCode(303).putHeader("Location", address).end();
  }

  /** A query parameter, or empty text. */
  static String parameter(RoutingContext request, String name) {
    return requireNonNullElse(request.queryParams().get(name), "");
  }

  /** A form's field, or empty text. */
  static String field(RoutingContext request, String name) {
    return requireNonNullElse(request.request().getFormAttribute(name), "");
  }
}
