package crossdock.camel.records;

import crossdock.apiclient.Api;
import crossdock.apiclient.PagedResource;
import crossdock.apiclient.Paging;
import crossdock.camel.body.Headers;
import crossdock.camel.body.Records;
import crossdock.camel.body.Workspace;
import crossdock.camel.feed.Polls;
import crossdock.camel.intake.EndpointNames;
import crossdock.convert.Job;
import crossdock.convert.ReadRequest;
import crossdock.convert.Stages;
import crossdock.convert.StepHistory;
import crossdock.convert.StepKind;
import crossdock.feed.MarkRule;
import crossdock.format.Declaration;
import crossdock.format.Option;
import crossdock.format.ReadableFormat;
import crossdock.record.RecordSource;
import crossdock.record.UsageException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;

/** {@code records:fetch}: puts the records of all of a resource's pages in the body's place. */
final class ApiFetch implements Action {

  static final Option<String> API =
      Option.text("api", "The name of an API in the settings.").required();
  private static final Option<String> RESOURCE =
      Option.text("resource", "The path below the API's URL.").required();
  private static final Option<String> QUERY = Given.family("query.", "A parameter of the request.");
  private static final Option<Paging.Style> PAGING =
      Option.choice("paging", Paging.Style.class, "How the next page is found.").orElse("link");
  private static final Option<String> NEXT =
      Option.text("next", "Where an answer has the next page's URL or cursor.");
  private static final Option<String> NEXT_PARAMETER =
      Option.text("nextParam", "The parameter of the cursor, the page's number or the offset.");
  private static final Option<String> FORMAT =
      Option.text("format", "The pages' format. If not given, their type or content tells.");
  private static final Option<String> OF_FORMAT =
      Given.family(Headers.READ_OPTION, "A read option of the format.");
  private static final Pattern MARK = Pattern.compile(MarkRule.PLACEHOLDER + "\\b");

  static final List<Option<?>> OPTIONS =
      Stream.of(
              List.<Option<?>>of(API, RESOURCE, QUERY, PAGING, NEXT, NEXT_PARAMETER, FORMAT),
              Read.SHARED_OPTIONS,
              MarkRule.OPTIONS)
          .flatMap(List::stream)
          .toList();

  private final PagedResource pages;
  private final Map<String, String> query;
  private final @Nullable MarkRule mark;
  private final Validate validate;
  private final @Nullable RejectReturn rejects;

  ApiFetch(Given given, Resources resources, FormatChoice choice) {
    Api api = resources.apis().named(given.get(API));
    String resource = given.get(RESOURCE);
    if (resource.matches("(?s).*[{}].*|https?://.*") || MARK.matcher(resource).find()) {
      throw new UsageException(
              "resource is a fixed path below the API's URL (give parameters as query.NAME)")
          .about(RESOURCE.name());
    }
    query = new TreeMap<>(given.members(QUERY));
    mark = MarkRule.of(given.texts(MarkRule.OPTIONS));
    MarkRule.requireUse(
        mark, query.values().stream().anyMatch(MARK.asPredicate()), "a query. value");
    validate = Validate.of(given, resources);
    rejects = RejectReturn.of(given, resources.converter(), choice.context());
    String name = given.find(FORMAT);
    ReadableFormat format = name == null ? null : choice.formats().readable(name);
    boolean laidOut = format != null && format.declaration().has(Declaration.Trait.LAID_OUT);
    ReadRequest request =
        new ReadRequest(
            format,
            null,
            choice.ofRoute(Headers.READ_OPTION, given.members(OF_FORMAT)),
            laidOut ? validate.schema() : null,
            validate.references());
    Paging paging = Paging.of(given.get(PAGING), given.find(NEXT), given.find(NEXT_PARAMETER));
    pages =
        new PagedResource(
            api,
            stepName("fetch", api, resource),
            resource,
            paging,
            request,
            resources.converter());
    pages.check(query);
  }

  static String stepName(String operation, Api api, String resource) {
    return EndpointNames.of(
        "%s%s?api=%s&resource=%s".formatted(RecordsUri.SCHEME, operation, api.name(), resource));
  }

  @Override
  public void process(Exchange exchange) throws IOException {
    Job job = Workspace.of(exchange).job(exchange);
    if (rejects != null) {
      rejects.allow(exchange);
    }
    Optional<RecordSource> rows =
        Polls.rows(exchange, pages.step(), mark, from -> pages.fetch(queryFrom(from), job));
    if (rows.isPresent()) {
      StepHistory.Entry step = job.trail().add(StepKind.FETCH, pages.api().name());
      RecordSource records = Stages.adopt(step, rows.get(), job);
      boolean checked = pages.request().schema() != null;
      exchange
          .getMessage()
          .setBody(checked ? new Records(records) : validate.checked(records, job));
    }
  }

  private Map<String, String> queryFrom(String from) {
    Map<String, String> filled = new TreeMap<>(query);
    filled.replaceAll(
        (name, value) -> MARK.matcher(value).replaceAll(Matcher.quoteReplacement(from)));
    return filled;
  }

  @Override
  public Flow follow(Flow before) {
    return before.making("fetch").checkedBy(validate.schema());
  }
}
