package crossdock.console;

import static java.util.Objects.requireNonNullElse;

import crossdock.connector.http.Problem;
import crossdock.connector.http.Reply;
import crossdock.connector.http.Upload;
import crossdock.console.view.Excerpt;
import crossdock.console.view.Preview;
import crossdock.convert.Converter;
import crossdock.convert.Job;
import crossdock.convert.ReadRequest;
import crossdock.convert.Target;
import crossdock.format.ByteSource;
import crossdock.format.Declaration;
import crossdock.format.Format;
import crossdock.format.Input;
import crossdock.format.Limits;
import crossdock.format.Option;
import crossdock.format.ReadableFormat;
import crossdock.format.Spool;
import crossdock.format.WritableFormat;
import crossdock.intake.MemoryBudget;
import crossdock.intake.RouteSpelling;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Messages;
import crossdock.record.UsageException;
import crossdock.schema.infer.FieldProfile;
import crossdock.schema.infer.Profile;
import crossdock.store.SafeNames;
import io.vertx.core.Handler;
import io.vertx.ext.web.RoutingContext;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Reads and converts an uploaded file, through no route and with no receipt. Nothing is kept
 * between requests: the browser sends the file again for each.
 */
final class TryPage {
  private static final int ROWS = 10;
  private static final int MOST_FIELDS = 200;

  private final PageRenderer pages;
  private final Console.Subject subject;
  private final Converter converter;
  private final Console.Host host;

  /** What is done with a file once it has arrived. */
  @FunctionalInterface
  private interface Use {
    void of(RoutingContext request, Input input, Job job) throws IOException, InterruptedException;
  }

  TryPage(PageRenderer pages, Console.Subject subject, Console.Host host) {
    this.pages = pages;
    this.subject = subject;
    this.converter = subject.converter();
    this.host = host;
  }

  void show(RoutingContext request) {
    show(request, null);
  }

  private void show(RoutingContext request, @Nullable Preview preview) {
    Map<String, Object> parameters = new HashMap<>();
    parameters.put("readable", names(ReadableFormat.class));
    parameters.put("writable", names(WritableFormat.class));
    if (preview != null) {
      parameters.put("preview", preview);
    }
    pages.show(request, "trial", parameters);
  }

  /** A format that needs a schema is left out, since there is none here. */
  private List<String> names(Class<? extends Format> ability) {
    return converter.formats().all().stream()
        .filter(ability::isInstance)
        .filter(format -> !format.declaration().has(Declaration.Trait.LAID_OUT))
        .map(Format::name)
        .toList();
  }

  void preview(RoutingContext request) {
    receive(request, this::sendPreview);
  }

  void download(RoutingContext request) {
    receive(request, this::sendConverted);
  }

  private void receive(RoutingContext request, Use use) {
    Upload upload = new Upload(request.request(), request.vertx().getOrCreateContext());
    Handler<RoutingContext> serve = pages.guarded(same -> serve(request, upload, use));
    try {
      host.workers().execute(() -> serve.handle(request));
    } catch (RejectedExecutionException full) {
      pages.refuse(request, new Problem(503, "too many requests are in hand"));
    } finally {
      request.addEndHandler(answered -> upload.discard());
    }
  }

  private void serve(RoutingContext request, Upload upload, Use use)
      throws IOException, InterruptedException {
    subject.intake().disk().require();
    try (Job job = subject.newJob("upload")) {
      ByteSource bytes = upload.receive(job.scratch(), converter.limits(), host.patience());
      String name = SafeNames.fromSender(requireNonNullElse(upload.fileName(), ""));
      if (name.isEmpty()) {
        throw new Problem(400, "choose a file first");
      }
      job.rename(name);
      MemoryBudget.Reservation memory =
          subject.intake().memory().reserve(bytes.size(), Upload.MEMORY_WAIT);
      try (memory) {
        // A browser's media type is only its guess from the extension.
        use.of(request, new Input(name, "", bytes), job);
      }
    } catch (OutOfMemoryError e) {
      throw Problem.of(e);
    }
  }

  private void sendPreview(RoutingContext request, Input input, Job job) throws IOException {
    ReadRequest wanted = readRequest(request);
    Limits limits = converter.limits();
    Profile profile = new Profile(null, fields -> limits.check(Limits.Limit.FIELDS, fields));
    List<DataRecord> first = new ArrayList<>();
    AtomicLong records = new AtomicLong();
    String format = "";
    DataException fault = null;
    try {
      Converter.Opened opened = converter.read(input, wanted, job);
      format = opened.format().name();
      opened
          .records()
          .forEach(
              record -> {
                if (records.incrementAndGet() <= Preview.MOST_PROFILED) {
                  profile.add(record);
                }
                if (first.size() < ROWS) {
                  first.add(record);
                }
              });
    } catch (DataException e) {
      fault = e.inInput(input.name());
    }
    Map<String, String> options = job.findings().settled();
    options.putAll(new TreeMap<>(wanted.options()));
    String reason = fault == null ? "" : pages.reason(fault);
    Excerpt excerpt =
        fault == null
            ? Excerpt.NONE
            : new Excerpts(converter)
                .of(
                    input,
                    new Excerpts.Complaint(
                        reason, fault.position().describe(), options.getOrDefault("charset", "")),
                    job);
    Preview.Detected detected =
        new Preview.Detected(format, options, RouteSpelling.of(job.findings().notice()));
    List<FieldProfile> fields = profile.fields().stream().limit(MOST_FIELDS).toList();
    show(
        request,
        new Preview(
            input.name(),
            detected,
            records.get(),
            fields,
            RecordTables.table(first, limits),
            reason,
            excerpt));
  }

  private void sendConverted(RoutingContext request, Input input, Job job)
      throws IOException, InterruptedException {
    Target target =
        Target.of(
            converter.formats().writable(PageRenderer.field(request, "to")),
            options(request, "out."));
    try (Spool result = new Spool(job.scratch())) {
      converter.write(
          converter.read(input, readRequest(request), job).records(), target, result, job);
      Reply.download(target.fileName(input.name()), result.finish()).send(request.response());
    }
  }

  private ReadRequest readRequest(RoutingContext request) {
    String from = PageRenderer.field(request, "from");
    return new ReadRequest(
        from.isEmpty() ? null : converter.formats().readable(from), null, options(request, "in."));
  }

  /** The form's options of one prefix. They are typed as in a route, one to a line. */
  private Map<String, String> options(RoutingContext request, String prefix) {
    Map<String, String> options = new HashMap<>();
    for (String line :
        PageRenderer.field(request, "options").lines().filter(each -> !each.isBlank()).toList()) {
      if (!line.matches("\\s*(in|out)\\.\\w+=.*")) {
        throw new UsageException(
            "an option is written as in.KEY=VALUE or out.KEY=VALUE, not " + Messages.quote(line));
      }
      String[] parts = line.stripLeading().split("=", 2);
      if (parts[0].startsWith(prefix)) {
        String name = parts[0].substring(prefix.length());
        if (namesFile(name)) {
          throw new UsageException(
              "the option " + parts[0] + " names a file, so only a route's URI may give it");
        }
        options.put(name, parts[1]);
      }
    }
    return options;
  }

  /** In any format, since the input's is not known until it is read. */
  private boolean namesFile(String name) {
    List<Option<?>> declared = new ArrayList<>();
    for (Format format : converter.formats().all()) {
      declared.addAll(format instanceof ReadableFormat read ? read.readOptions() : List.of());
      declared.addAll(format instanceof WritableFormat write ? write.writeOptions() : List.of());
    }
    return declared.stream().anyMatch(option -> option.namesFile() && option.name().equals(name));
  }
}
