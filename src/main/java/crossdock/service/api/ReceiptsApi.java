package crossdock.service.api;

import crossdock.connector.http.Problem;
import crossdock.receipt.Receipt;
import crossdock.receipt.ReceiptState;
import crossdock.receipt.Receipts;
import crossdock.record.Messages;
import crossdock.record.UsageException;
import crossdock.service.access.AccessFilter;
import io.vertx.ext.web.Router;
import io.vertx.ext.web.RoutingContext;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code GET /receipts} and {@code GET /receipts/ID}. */
public final class ReceiptsApi {
  private static final List<String> PARAMETERS =
      List.of("name", "route", "state", "since", "until", "before", "limit");

  private final Receipts receipts;

  public ReceiptsApi(Receipts receipts) {
    this.receipts = receipts;
  }

  public void mount(Router router) {
    router.get("/receipts").blockingHandler(ApiResponses.guarded(this::search), false);
    router.get("/receipts/:id").blockingHandler(ApiResponses.guarded(this::show), false);
  }

  private void show(RoutingContext request) {
    String id = request.pathParam("id");
    Optional<Receipt> receipt = receipts.find(id);
    if (!AccessFilter.mayReadReceiptOf(
        request, receipt.map(found -> found.origin().sender()).orElse(""))) {
      throw new Problem(403, "a sender may read only the receipts of its own inputs");
    }
    ApiResponses.json(
        request,
        200,
        receipt.orElseThrow(() -> new Problem(404, "there is no receipt " + Messages.quote(id))));
  }

  private void search(RoutingContext request) {
    ApiResponses.allowOnly(request, PARAMETERS);
    Receipts.Search search =
        new Receipts.Search(
            ApiResponses.parameter(request, "name"),
            ApiResponses.parameter(request, "route"),
            state(ApiResponses.parameter(request, "state")),
            time(request, "since", Instant.EPOCH),
            time(request, "until", Instant.ofEpochMilli(Long.MAX_VALUE)),
            ApiResponses.parameter(request, "before"),
            ApiResponses.limit(request));
    ApiResponses.json(request, 200, receipts.search(search));
  }

  private static @Nullable ReceiptState state(String word) {
    if (word.isEmpty()) {
      return null;
    }
    return Stream.of(ReceiptState.values())
        .filter(state -> state.word().equals(word))
        .findFirst()
        .orElseThrow(
            () ->
                UsageException.unknown(
                    "state",
                    word,
                    Stream.of(ReceiptState.values()).map(ReceiptState::word).toList()));
  }

  private static Instant time(RoutingContext request, String name, Instant otherwise) {
    // An offset's plus sign, left unescaped in a query, arrives as a space.
    String text = ApiResponses.parameter(request, name).replace(' ', '+');
    try {
      if (text.isEmpty()) {
        return otherwise;
      }
      return text.contains("T")
          ? OffsetDateTime.parse(text).toInstant()
          : LocalDate.parse(text).atStartOfDay().toInstant(ZoneOffset.UTC);
    } catch (DateTimeParseException e) {
      throw new UsageException(
          name
              + " takes a day or time such as 2031-04-09 or 2031-04-09T14:30:00Z, not "
              + Messages.quote(text));
    }
  }
}
