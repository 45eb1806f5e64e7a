package crossdock.camel.records;

import static java.util.Objects.requireNonNullElse;

import crossdock.apiclient.Api;
import crossdock.apiclient.RecordSender;
import crossdock.apiclient.ResourceTemplate;
import crossdock.apiclient.SendPlan;
import crossdock.camel.body.Bodies;
import crossdock.camel.body.Headers;
import crossdock.camel.body.InputContext;
import crossdock.camel.body.Records;
import crossdock.camel.body.Workspace;
import crossdock.convert.Job;
import crossdock.convert.Stages;
import crossdock.convert.Target;
import crossdock.format.Declaration;
import crossdock.format.Option;
import crossdock.record.RecordSource;
import crossdock.record.UsageException;
import crossdock.store.Ids;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.camel.Exchange;
import org.jspecify.annotations.Nullable;

/** {@code records:send}: sends the records to an API, and leaves those that it took in the body. */
final class ApiSend implements Action {

  private static final int MOST_PARALLEL = 64;
  private static final List<String> METHODS = List.of("POST", "PUT", "PATCH", "DELETE");
  private static final Set<Integer> NEVER_A_RECORDS_FAULT = Set.of(401, 403, 429);

  private static final Option<String> RESOURCE =
      Option.text("resource", "The path below the API's URL, with {field} for a record's value.")
          .required();
  private static final Option<String> METHOD =
      Option.text("method", "POST, PUT, PATCH or DELETE.").orElse("POST");
  private static final Option<String> RESOURCE_OF_TYPE =
      Given.family("resource.", "The resource for records of a type.");
  private static final Option<String> METHOD_OF_TYPE =
      Given.family("method.", "The method for records of a type.");
  private static final Option<Integer> BATCH =
      Option.count("batch", "The most records in a call, as a list. If not given, one by itself.");
  private static final Option<Integer> PARALLEL =
      Option.count("parallel", "The most calls at once.").orElse("1");
  private static final Option<Set<Integer>> REJECT_ON =
      Option.of(
              "rejectOn",
              "statuses from 400 to 599 between commas, but not 401, 403 or 429",
              ApiSend::statuses,
              "The statuses that make a record a reject.")
          .orElse("400,404,409,413,422");
  private static final Option<String> FORMAT =
      Option.text("format", "The format of a call's body.").orElse("json");
  private static final Option<String> OF_FORMAT =
      Given.family(Headers.WRITE_OPTION, "A write option of the format.");

  static final List<Option<?>> OPTIONS =
      Stream.of(
              List.<Option<?>>of(ApiFetch.API, RESOURCE, METHOD, RESOURCE_OF_TYPE, METHOD_OF_TYPE),
              List.<Option<?>>of(BATCH, PARALLEL, REJECT_ON, FORMAT, OF_FORMAT),
              RejectReturn.OPTIONS)
          .flatMap(List::stream)
          .toList();

  private final SendPlan plan;
  private final @Nullable RejectReturn rejects;

  ApiSend(Given given, Resources resources, FormatChoice choice) {
    Api api = resources.apis().named(given.get(ApiFetch.API));
    Integer batch = given.find(BATCH);
    int parallel = given.get(PARALLEL);
    if (parallel < 1 || parallel > MOST_PARALLEL) {
      throw new UsageException("parallel takes a number from 1 to " + MOST_PARALLEL)
          .about(PARALLEL.name());
    }
    if (batch != null && batch < 1) {
      throw new UsageException("batch takes a number from 1").about(BATCH.name());
    }
    plan =
        new SendPlan(
            api,
            ApiFetch.stepName("send", api, given.get(RESOURCE)),
            request(given.get(METHOD), given.get(RESOURCE)),
            requestsByType(given),
            bodyFormat(given, choice),
            requireNonNullElse(batch, 1),
            parallel,
            given.get(REJECT_ON));
    rejects = RejectReturn.of(given, resources.converter(), choice.context());
  }

  private static Set<Integer> statuses(String text) {
    Set<Integer> statuses = new HashSet<>();
    for (String each : text.split(",", -1)) {
      int status = Integer.parseInt(each.strip());
      if (status < 400 || status > 599 || NEVER_A_RECORDS_FAULT.contains(status)) {
        throw new IllegalArgumentException(text);
      }
      statuses.add(status);
    }
    return statuses;
  }

  private static Map<String, SendPlan.Request> requestsByType(Given given) {
    Map<String, String> methods = given.members(METHOD_OF_TYPE);
    Map<String, String> resources = given.members(RESOURCE_OF_TYPE);
    Map<String, SendPlan.Request> requests = new HashMap<>();
    Stream.concat(methods.keySet().stream(), resources.keySet().stream())
        .forEach(
            type ->
                requests.put(
                    type,
                    request(
                        methods.getOrDefault(type, given.get(METHOD)),
                        resources.getOrDefault(type, given.get(RESOURCE)))));
    return requests;
  }

  private static SendPlan.Request request(String method, String resource) {
    String upper = method.toUpperCase(Locale.ROOT);
    if (!METHODS.contains(upper)) {
      throw UsageException.unknown("method", method, METHODS);
    }
    return new SendPlan.Request(upper, new ResourceTemplate(resource));
  }

  /** A record by itself is a JSON object, which is what a line of JSON Lines is. */
  private static SendPlan.BodyFormat bodyFormat(Given given, FormatChoice choice) {
    Map<String, String> options = choice.ofRoute(Headers.WRITE_OPTION, given.members(OF_FORMAT));
    Target named = Target.of(choice.formats().writable(given.get(FORMAT)), options);
    if (named.format().declaration().has(Declaration.Trait.LAID_OUT)) {
      throw new UsageException("records:send cannot write a format that needs a layout")
          .about(FORMAT.name());
    }
    boolean object = given.find(BATCH) == null && named.format().name().equals("json");
    Target written = object ? Target.of(choice.formats().writable("jsonl"), options) : named;
    return new SendPlan.BodyFormat(choice.converter(), written, named.contentType());
  }

  @Override
  public void process(Exchange exchange) throws IOException {
    Workspace workspace = Workspace.of(exchange);
    Job job = workspace.job(exchange);
    if (rejects != null) {
      rejects.allow(exchange);
    }
    Object body = exchange.getMessage().getBody();
    InputContext input = InputContext.of(exchange).orElse(null);
    RecordSender.Delivery delivery =
        input == null
            ? new RecordSender.Delivery(Ids.next(Instant.now()), null, () -> {})
            : new RecordSender.Delivery(
                input.sendKey(exchange, plan.step(), () -> ""),
                input.run().journal(),
                input::requireUnchanged);
    RecordSource taken = new RecordSender(plan, delivery, job).send(Bodies.records(body));
    long count = Stages.count(taken);
    if (body instanceof Records) {
      exchange.getMessage().setBody(new Records(taken, count));
    } else {
      Bodies.written(exchange, count);
    }
    if (input != null && !input.isInRoute()) {
      // Straight behind durable: no route ends, so nothing else would send the rejects.
      workspace.finish(exchange);
    }
  }

  @Override
  public Flow follow(Flow before) {
    return before.requireRecords("send");
  }
}
