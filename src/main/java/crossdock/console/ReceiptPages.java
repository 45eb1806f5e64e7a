package crossdock.console;

import crossdock.connector.http.Problem;
import crossdock.connector.http.Reply;
import crossdock.console.view.Excerpt;
import crossdock.console.view.Links;
import crossdock.console.view.Listing;
import crossdock.console.view.RouteStatus;
import crossdock.format.ByteSource;
import crossdock.receipt.Receipt;
import crossdock.receipt.ReceiptState;
import crossdock.receipt.Receipts;
import crossdock.record.Messages;
import crossdock.record.UsageException;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The search for receipts, and the page of one. */
final class ReceiptPages {
  static final Instant NEVER = Instant.ofEpochMilli(Long.MAX_VALUE);
  private static final int PAGE = 50;
  private static final DateTimeFormatter DAY =
      new DateTimeFormatterBuilder()
          .appendValue(ChronoField.YEAR, 4)
          .appendPattern("-MM-dd")
          .toFormatter(Locale.ROOT)
          .withResolverStyle(ResolverStyle.STRICT);

  private final PageRenderer pages;
  private final Console.Subject subject;
  private final Receipts receipts;

  ReceiptPages(PageRenderer pages, Console.Subject subject) {
    this.pages = pages;
    this.subject = subject;
    this.receipts = subject.intake().stores().receipts();
  }

  void search(RoutingContext request) {
    Map<String, String> query = new LinkedHashMap<>();
    for (String name : List.of("name", "route", "state", "since", "until")) {
      query.put(name, PageRenderer.parameter(request, name).strip());
    }
    String name = PageRenderer.parameter(request, "name").strip();
    if (!name.isEmpty() && receipts.find(name).isPresent()) {
      PageRenderer.redirect(request, Links.receipt(name));
      return;
    }
    String route = PageRenderer.parameter(request, "route");
    String before = PageRenderer.parameter(request, "before");
    List<Receipt> found =
        receipts.search(
            new Receipts.Search(
                name,
                route,
                state(PageRenderer.parameter(request, "state")),
                day(request, "since").orElse(Instant.EPOCH),
                day(request, "until").map(day -> day.plus(Duration.ofDays(1))).orElse(NEVER),
                before,
                PAGE + 1));
    // A route that is gone, or that only another instance has, is still a choice once asked for.
    List<String> routes =
        Stream.concat(
                subject.routes().statuses().stream()
                    .filter(RouteStatus::isDoor)
                    .map(RouteStatus::id),
                Stream.of(route))
            .filter(id -> !id.isEmpty())
            .distinct()
            .sorted()
            .toList();
    pages.show(
        request,
        "receipts",
        Map.of(
            "query", query,
            "routes", routes,
            "receipts", Listing.of(found, PAGE, Receipt::id, "/console/receipts", query, before)));
  }

  private static @Nullable ReceiptState state(String word) {
    List<String> words = Stream.of(ReceiptState.values()).map(ReceiptState::word).toList();
    if (!word.isEmpty() && !words.contains(word)) {
      throw UsageException.unknown("state", word, words);
    }
    return Stream.of(ReceiptState.values())
        .filter(state -> state.word().equals(word))
        .findFirst()
        .orElse(null);
  }

  private static Optional<Instant> day(RoutingContext request, String name) {
    String text = PageRenderer.parameter(request, name);
    try {
      return text.isEmpty()
          ? Optional.empty()
          : Optional.of(LocalDate.parse(text, DAY).atStartOfDay().toInstant(ZoneOffset.UTC));
    } catch (DateTimeParseException e) {
      throw new UsageException(
          name + " takes a day such as 2031-04-09, not " + Messages.quote(text));
    }
  }

  void show(RoutingContext request) throws IOException {
    Receipt receipt = receipt(request);
    Excerpt rejects = RejectsFile.of(receipt, subject).map(RejectsFile::start).orElse(Excerpt.NONE);
    pages.show(request, "receipt", Map.of("receipt", receipt, "rejects", rejects));
  }

  void downloadRejects(RoutingContext request) throws IOException, InterruptedException {
    Path file =
        RejectsFile.of(receipt(request), subject)
            .orElseThrow(() -> new Problem(404, "this instance does not have those rejects"))
            .path();
    Reply.download(file.getFileName().toString(), ByteSource.of(file)).send(request.response());
  }

  private Receipt receipt(RoutingContext request) {
    String id = request.pathParam("id");
    return receipts
        .find(id)
        .orElseThrow(() -> new Problem(404, "there is no receipt " + Messages.quote(id)));
  }
}
