package crossdock.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.connector.http.Problem;
import crossdock.connector.http.Reply;
import crossdock.console.view.Excerpt;
import crossdock.console.view.Links;
import crossdock.console.view.Listing;
import crossdock.console.view.Replayed;
import crossdock.convert.Converter;
import crossdock.convert.Job;
import crossdock.convert.Target;
import crossdock.deadletter.DeadLetter;
import crossdock.deadletter.DeadLetters;
import crossdock.deadletter.MessageMetadata;
import crossdock.deadletter.RecordEncoding;
import crossdock.format.ByteSource;
import crossdock.format.Input;
import crossdock.format.Spool;
import crossdock.intake.Disposition;
import crossdock.record.DataRecord;
import crossdock.record.Messages;
import crossdock.record.Scratch;
import crossdock.record.UsageException;
import crossdock.settings.Secrets;
import crossdock.store.SafeNames;
import crossdock.store.UnavailableException;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** The list of dead letters, the page of one, and what can be done with one or many. */
final class DeadLetterPages {
  private static final int PAGE = 50;
  private static final int ROWS = 12;

  /** A larger letter is not copied out of the store just because its page is opened. */
  private static final long LARGEST_SHOWN_UNASKED = 32 << 20;

  private final PageRenderer pages;
  private final Console.Subject subject;
  private final DeadLetters letters;

  DeadLetterPages(PageRenderer pages, Console.Subject subject) {
    this.pages = pages;
    this.subject = subject;
    this.letters = subject.intake().stores().deadLetters();
  }

  void list(RoutingContext request) {
    String route = PageRenderer.parameter(request, "route");
    String before = PageRenderer.parameter(request, "before");
    String dropped = PageRenderer.parameter(request, "dropped");
    List<DeadLetter> found =
        route.isEmpty() ? letters.list(before, PAGE + 1) : letters.listOf(route, before, PAGE + 1);
    pages.show(
        request,
        "deadLetters",
        Map.of(
            "route",
            route,
            "counts",
            letters.countByRoute(),
            "dropped",
            dropped.matches("\\d{1,4}") ? Long.parseLong(dropped) : 0L,
            "letters",
            Listing.of(
                found, PAGE, DeadLetter::id, "/console/dead", Map.of("route", route), before)));
  }

  void show(RoutingContext request) throws IOException {
    DeadLetter letter = letter(request.pathParam("id"));
    boolean withheld =
        letter.size() > LARGEST_SHOWN_UNASKED
            && PageRenderer.parameter(request, "content").isEmpty();
    Map<String, String> headers = new TreeMap<>();
    letter
        .metadata()
        .headers()
        .forEach(
            (name, value) ->
                headers.put(
                    name,
                    RouteYaml.isSecret(name)
                        ? Secrets.MASK
                        : subject.intake().secrets().hide(String.valueOf(value))));
    pages.show(
        request,
        "deadLetter",
        Map.of(
            "letter", letter,
            "headers", headers,
            "withheld", withheld,
            "excerpt", withheld ? Excerpt.NONE : excerpt(letter)));
  }

  private Excerpt excerpt(DeadLetter letter) throws IOException {
    try (Job job = subject.newJob(letter.name())) {
      ByteSource bytes = letters.open(letter, job.scratch()).content();
      if (holdsRecords(letter)) {
        List<DataRecord> first =
            RecordTables.first(RecordEncoding.read(bytes), ROWS, record -> true);
        return new Excerpt(
            List.of(), RecordTables.table(first, subject.converter().limits()), false);
      }
      // A delivery's bytes are the route's own, so its receipt says nothing of their charset.
      String charset =
          subject
              .intake()
              .stores()
              .receipts()
              .find(letter.receipt())
              .filter(receipt -> letter.queue() == null || letter.line() > 0)
              .map(receipt -> receipt.counts().readOptions().getOrDefault("charset", ""))
              .orElse("");
      return new Excerpts(subject.converter())
          .of(
              new Input(letter.name(), "", bytes),
              new Excerpts.Complaint(letter.reason(), letter.place(), charset),
              job);
    }
  }

  private static boolean holdsRecords(DeadLetter letter) {
    return letter.metadata().body() == MessageMetadata.Body.RECORD
        || letter.metadata().body() == MessageMetadata.Body.RECORDS;
  }

  /** One letter comes as it is, and several in a zip archive, each in a folder named by its id. */
  void download(RoutingContext request) throws IOException, InterruptedException {
    List<DeadLetter> chosen = chosen(request).stream().map(this::letter).toList();
    subject.intake().disk().require();
    try (Scratch scratch = subject.intake().newScratch();
        Spool spool = new Spool(scratch)) {
      if (chosen.size() == 1) {
        write(chosen.get(0), spool);
      } else {
        try (ZipOutputStream zip = new ZipOutputStream(spool, UTF_8)) {
          for (DeadLetter letter : chosen) {
            zip.putNextEntry(new ZipEntry(letter.id() + "/" + fileName(letter)));
            write(letter, zip);
          }
        }
      }
      Reply.download(
              chosen.size() == 1 ? fileName(chosen.get(0)) : "dead-letters.zip", spool.finish())
          .send(request.response());
    }
  }

  private static String fileName(DeadLetter letter) {
    String given = SafeNames.fromSender(letter.name());
    String name = given.isEmpty() ? letter.id() : given;
    return holdsRecords(letter) ? Target.renamed(name, "jsonl") : name;
  }

  /** Records are stored in an encoding that no other program reads, so they go as JSON Lines. */
  private void write(DeadLetter letter, OutputStream out) throws IOException {
    try (Job job = subject.newJob(letter.name())) {
      ByteSource bytes = letters.open(letter, job.scratch()).content();
      if (holdsRecords(letter)) {
        Converter converter = subject.converter();
        Target lines = Target.of(converter.formats().writable("jsonl"), Map.of());
        converter.write(RecordEncoding.read(bytes), lines, out, job);
      } else {
        try (InputStream in = bytes.open()) {
          in.transferTo(out);
        }
      }
    }
  }

  void replay(RoutingContext request) {
    List<Replayed> results = chosen(request).stream().map(this::replay).toList();
    if (results.size() == 1 && !results.get(0).receipt().isEmpty()) {
      PageRenderer.redirect(request, Links.receipt(results.get(0).receipt()));
    } else {
      pages.show(request, "replayed", Map.of("results", results));
    }
  }

  private Replayed replay(String id) {
    DeadLetter letter = letters.find(id).orElse(null);
    if (letter == null) {
      return new Replayed(id, id, false, "", "it has been replayed or dropped meanwhile");
    }
    try {
      Disposition disposition = subject.replays().replay(letter);
      String reason =
          disposition.outcome() == Disposition.Outcome.BUSY
              ? "it is being replayed now"
              : disposition.reason();
      return new Replayed(
          id,
          letter.name(),
          letter.queue() != null,
          disposition.isFinal() ? disposition.receipt() : "",
          reason);
    } catch (IOException | UsageException | UnavailableException e) {
      return new Replayed(id, letter.name(), false, "", pages.reason(e));
    }
  }

  /** Asks first, since a dropped letter may be the last copy of its data. */
  void drop(RoutingContext request) {
    List<String> ids = chosen(request);
    if (PageRenderer.field(request, "confirmed").isEmpty()) {
      pages.show(request, "drop", Map.of("letters", ids.stream().map(this::letter).toList()));
      return;
    }
    int dropped = 0;
    for (String id : ids) {
      dropped += letters.drop(id) ? 1 : 0;
    }
    PageRenderer.redirect(request, "/console/dead?dropped=" + dropped);
  }

  /** The ids in the form, the oldest first, which is the order to replay them in. */
  private static List<String> chosen(RoutingContext request) {
    List<String> ids = request.request().formAttributes().getAll("id");
    if (ids.isEmpty()) {
      throw new Problem(400, "no dead letter was chosen");
    }
    return ids.stream().distinct().sorted().toList();
  }

  private DeadLetter letter(String id) {
    return letters
        .find(id)
        .orElseThrow(
            () ->
                new Problem(
                    404,
                    "there is no dead letter "
                        + Messages.quote(id)
                        + " (it may have been replayed or dropped)"));
  }
}
