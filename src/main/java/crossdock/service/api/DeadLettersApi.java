package crossdock.service.api;

import crossdock.camel.durable.Replays;
import crossdock.connector.http.Problem;
import crossdock.connector.http.Reply;
import crossdock.deadletter.DeadLetter;
import crossdock.deadletter.DeadLetters;
import crossdock.intake.Disposition;
import crossdock.intake.Intake;
import crossdock.record.Messages;
import crossdock.record.Scratch;
import crossdock.record.UsageException;
import crossdock.settings.Secrets;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** {@code /dead}: lists, shows, downloads, replays and drops dead letters. */
public final class DeadLettersApi {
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
      Map<String, Object> headers = new TreeMap<>(letter.metadata().headers());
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

  public DeadLettersApi(Intake intake, Replays replays) {
    this.intake = intake;
    this.letters = intake.stores().deadLetters();
    this.replays = replays;
  }

  public void mount(Router router) {
    router.get("/dead").blockingHandler(ApiResponses.guarded(this::list), false);
    router
        .get("/dead/:id")
        .blockingHandler(
            ApiResponses.guarded(
                request ->
                    ApiResponses.json(request, 200, View.of(letter(request), intake.secrets()))),
            false);
    router.get("/dead/:id/body").blockingHandler(ApiResponses.guarded(this::download), false);
    router.post("/dead/:id/replay").blockingHandler(ApiResponses.guarded(this::replay), false);
    router.delete("/dead/:id").blockingHandler(ApiResponses.guarded(this::drop), false);
  }

  private DeadLetter letter(RoutingContext request) {
    String id = request.pathParam("id");
    return letters
        .find(id)
        .orElseThrow(() -> new Problem(404, "there is no dead letter " + Messages.quote(id)));
  }

  private void list(RoutingContext request) {
    ApiResponses.allowOnly(request, List.of("before", "limit"));
    ApiResponses.json(
        request,
        200,
        letters
            .list(ApiResponses.parameter(request, "before"), ApiResponses.limit(request))
            .stream()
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
    Disposition disposition;
    try {
      disposition = replays.replay(letter(request));
    } catch (UsageException nowhereToGo) {
      throw new Problem(409, nowhereToGo.getMessage());
    }
    if (disposition.outcome() == Disposition.Outcome.BUSY) {
      throw new Problem(409, "it is being replayed now");
    }
    if (!disposition.isFinal()) {
      throw new Problem(503, disposition.reason());
    }
    ApiResponses.json(
        request, 200, intake.stores().receipts().find(disposition.receipt()).orElseThrow());
  }

  private void drop(RoutingContext request) {
    letters.drop(letter(request).id());
    request.response().setStatusCode(204).end();
  }
}
