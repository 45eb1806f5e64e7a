package crossdock.apiclient;

import static java.util.Objects.requireNonNullElse;

import crossdock.convert.Converter;
import crossdock.convert.ExternalSteps;
import crossdock.convert.Job;
import crossdock.convert.ReadRequest;
import crossdock.format.Input;
import crossdock.format.ReadableFormat;
import crossdock.record.DataException;
import crossdock.record.OutageException;
import crossdock.record.Outline;
import crossdock.record.Position;
import crossdock.record.RecordSource;
import crossdock.record.Scratch;
import crossdock.spill.KeyIndex;
import crossdock.spill.RecordSpool;
import crossdock.store.Ids;
import java.io.IOException;
import java.net.URI;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A resource of an API whose records come in pages.
 *
 * @param step what receipts and tests call the step that fetches it
 * @param request how each page is read
 */
public record PagedResource(
    Api api,
    String step,
    String resource,
    Paging paging,
    ReadRequest request,
    Converter converter) {

  /** The statuses by which an API says that it is away, rather than that a page is broken. */
  private static final Set<Integer> AWAY = Set.of(408, 425, 429, 502, 503, 504);

  /** The read option that says where in a document the records are. */
  private static final String PATH = "path";

  /** Refuses parameters that no run could use. */
  public void check(Map<String, String> query) {
    if (paging.counts()) {
      paging.start(query);
    }
  }

  /** Fetches all the pages, and gives their records, which wait in the job's scratch files. */
  public RecordSource fetch(Map<String, String> query, Job job) throws IOException {
    try (KeyIndex asked = new KeyIndex(job.scratch())) {
      Pages pages = new Pages(query, job);
      for (URI uri = pages.first(); uri != null; uri = pages.read(uri)) {
        long earlier = asked.add(uri.toString(), pages.count + 1);
        if (earlier != KeyIndex.ABSENT) {
          throw new DataException(
                  "it leads back to page %d, so the pages would never end".formatted(earlier))
              .inInput(pages.name());
        }
      }
      return pages.records.records(requireNonNullElse(pages.outline, pages.outlineIfEmpty));
    }
  }

  /** The pages of one run. */
  private final class Pages {

    private final Map<String, String> query;
    private final Job job;
    private final RecordSpool records;
    private ReadRequest reading = request;
    private @Nullable Outline outline;
    private Outline outlineIfEmpty = Outline.UNDECLARED;
    private String lastDigest = "";
    private long count;

    Pages(Map<String, String> query, Job job) {
      this.query = query;
      this.job = job;
      this.records = new RecordSpool(job.scratch());
    }

    String name() {
      return api.name() + " " + resource + " page " + count;
    }

    URI first() {
      return paging.counts()
          ? with(Long.toString(paging.start(query)))
          : ApiUris.withParameters(api.locate(resource), query);
    }

    private URI with(String value) {
      Map<String, String> parameters = new TreeMap<>(query);
      parameters.put(paging.parameter(), value);
      return ApiUris.withParameters(api.locate(resource), parameters);
    }

    /** Takes one page's records, and returns the address of the next page, if there is one. */
    @Nullable URI read(URI uri) throws IOException {
      count++;
      try (Job page = ExternalSteps.aside(job, name())) {
        ApiAnswer answer = ask(uri, page.scratch());
        long before = records.count();
        String format = answer.body().size() == 0 ? "" : take(answer, page);
        if (paging.counts()) {
          return records.count() == before ? null : counted(answer);
        }
        String next = paging.nextIn(answer, format);
        if (next.isEmpty()) {
          return null;
        }
        return paging.style() == Paging.Style.CURSOR
            ? with(next)
            : ApiUris.follow(answer.call().uri(), next);
      } catch (DataException e) {
        throw e.inInput(name());
      }
    }

    private ApiAnswer ask(URI uri, Scratch scratch) throws IOException {
      ReadableFormat format = request.format();
      String wanted = format == null ? "application/json" : format.declaration().mediaType();
      ApiCall call = new ApiCall(step, "GET", uri, Map.of("Accept", wanted + ", */*;q=0.5"), null);
      ApiAnswer answer = api.transport().call(call, scratch);
      if (!answer.isSuccess()) {
        String reason = api.describe(answer);
        throw AWAY.contains(answer.status())
            ? new OutageException(reason)
            : new IOException(reason);
      }
      return answer;
    }

    /** Returns the name of the page's format. */
    private String take(ApiAnswer answer, Job page) throws IOException {
      Input input = new Input("page", answer.header("Content-Type"), answer.body());
      Converter.Opened opened = converter.read(input, reading, page);
      Outline its = opened.records().outline();
      long found =
          opened
              .records()
              .forEach(record -> records.add(record.at(new Position.InRows(records.count() + 1))));
      if (found == 0) {
        outlineIfEmpty = its;
      } else {
        outline = outline == null ? its : joined(outline, its);
      }
      if (!page.findings().notice().isEmpty()) {
        job.findings().remark(page.findings().notice());
      }
      keepPath(opened.format(), page.findings().settled().get(PATH));
      return opened.format().name();
    }

    /** A guess of where the records are would go wrong on a page that has few or none. */
    private void keepPath(ReadableFormat format, @Nullable String guessed) {
      if (guessed != null && !reading.options().containsKey(PATH)) {
        Map<String, String> options = new HashMap<>(reading.options());
        options.put(PATH, guessed);
        reading = new ReadRequest(format, null, options, reading.schema(), reading.references());
      }
    }

    private URI counted(ApiAnswer answer) throws IOException {
      String digest = Ids.sha256(answer.body());
      if (digest.equals(lastDigest)) {
        throw new DataException("it is the same as the page before, so the pages would never end")
            .advise("see whether the API knows the parameter " + paging.parameter());
      }
      lastDigest = digest;
      long passed = paging.style() == Paging.Style.PAGE ? count : records.count();
      return with(Long.toString(paging.start(query) + passed));
    }
  }

  private static Outline joined(Outline one, Outline other) {
    return new Outline(
        Objects.equals(one.fields(), other.fields()) ? one.fields() : null,
        one.flat() && other.flat(),
        one.typesMatter() || other.typesMatter());
  }
}
