package crossdock.service;

import crossdock.camel.durable.Replays;
import crossdock.camel.http.Problem;
import crossdock.camel.http.Reply;
import crossdock.camel.intake.Intake;
import crossdock.camel.intake.Verdict;
import crossdock.delivery.DeadLetter;
import crossdock.delivery.DeadLetters;
import crossdock.delivery.Secrets;
import crossdock.record.Messages;
import crossdock.record.Scratch;
import crossdock.record.UsageException;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** {@code /dead}: lists, shows, downloads, replays and drops dead letters. */
final class DeadLettersApi {
  private final Intake intake;
  private final DeadLetters letters;
  private final Replays replays;

  /** A dead letter as users see it. */
  record View(
      String id,
      String receipt,
      String route,
      @Nullable String queue,
      String name,
      Instant diedAt,
      String reason,
      String place,
      String response,
      long size,
      Map<String, Object> headers) {

    static View of(DeadLetter letter, Secrets secrets) {
      Map<String, Object> headers = new TreeMap<>(letter.label().headers());
      headers.replaceAll(
          (name, value) -> value instanceof String text ? secrets.hide(text) : value);
      return new View(
          letter.id(),
          letter.receipt(),
          letter.route(),
          letter.queue(),
          letter.name(),
          letter.diedAt(),
          letter.reason(),
          letter.place(),
          letter.response(),
          letter.size(),
          headers);
    }
  }

  DeadLettersApi(Intake intake, Replays replays) {
    this.intake = intake;
    this.letters = intake.ledger().deadLetters();
    this.replays = replays;
  }

  void mount(Router router) {
    router.get("/dead").blockingHandler(Api.guarded(this::list), false);
    router
        .get("/dead/:id")
        .blockingHandler(
            Api.guarded(
                request -> Api.json(request, 200, View.of(letter(request), intake.secrets()))),
            false);
    router.get("/dead/:id/body").blockingHandler(Api.guarded(this::download), false);
    router.post("/dead/:id/replay").blockingHandler(Api.guarded(this::replay), false);
    router.delete("/dead/:id").blockingHandler(Api.guarded(this::drop), false);
  }

  private DeadLetter letter(RoutingContext request) {
    String id = request.pathParam("id");
    return letters
        .find(id)
        .orElseThrow(() -> new Problem(404, "there is no dead letter " + Messages.quote(id)));
  }

  private void list(RoutingContext request) {
    Api.allowOnly(request, List.of("before", "limit"));
    Api.json(
        request,
        200,
        letters.list(Api.parameter(request, "before"), Api.limit(request)).stream()
            .map(letter -> View.of(letter, intake.secrets()))
            .toList());
  }

  private void download(RoutingContext request) throws IOException, InterruptedException {
    DeadLetter letter = letter(request);
    try (Scratch scratch = intake.newScratch()) {
      Reply.download(letter.name(), letters.open(letter, scratch).content())
          .send(request.response());
    }
  }

  private void replay(RoutingContext request) throws IOException {
    Verdict verdict;
    try {
      verdict = replays.replay(letter(request));
    } catch (UsageException nowhereToGo) {
      throw new Problem(409, nowhereToGo.getMessage());
    }
    if (verdict.outcome() == Verdict.Outcome.BUSY) {
      throw new Problem(409, "it is being replayed now");
    }
    if (!verdict.isFinal()) {
      throw new Problem(503, verdict.reason());
    }
    Api.json(request, 200, intake.ledger().receipts().find(verdict.receipt()).orElseThrow());
  }

  private void drop(RoutingContext request) {
    letters.drop(letter(request).id());
    request.response().setStatusCode(204).end();
  }
}
