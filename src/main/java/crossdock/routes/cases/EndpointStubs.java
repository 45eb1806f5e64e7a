package crossdock.routes.cases;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import crossdock.camel.body.Bodies;
import crossdock.camel.body.HeaderPolicy;
import crossdock.camel.body.Headers;
import crossdock.camel.body.RecordSink;
import crossdock.camel.body.Records;
import crossdock.camel.body.Workspace;
import crossdock.camel.feed.Polls;
import crossdock.camel.records.Action;
import crossdock.camel.records.RecordsComponent;
import crossdock.camel.records.RecordsUri;
import crossdock.connector.Connectors;
import crossdock.connector.Scheme;
import crossdock.convert.Converter;
import crossdock.feed.MarkRule;
import crossdock.objects.RecordMap;
import crossdock.record.RecordSource;
import crossdock.record.Scratch;
import crossdock.record.UsageException;
import crossdock.routes.RouteEnvironment;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.camel.CamelContext;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.Processor;
import org.apache.camel.component.file.FileComponent;
import org.apache.camel.component.file.FileEndpoint;
import org.apache.camel.http.base.HttpOperationFailedException;

/**
 * Replaces the endpoints outside the routes: records what is sent, and gives the case's answers.
 */
final class EndpointStubs {
  private static final Pattern FORWARDED =
      Pattern.compile("[?&]" + Scheme.FORWARD_HEADERS + "=([^&]*)");

  private final CamelContext context;
  private final RecordedTraffic traffic;
  private final Connectors connectors;
  private final Converter converter;
  private final Scratch scratch;

  EndpointStubs(
      CamelContext context,
      RecordedTraffic traffic,
      RouteEnvironment environment,
      Scratch scratch) {
    this.connectors = environment.connectors();
    this.context = context;
    this.traffic = traffic;
    this.converter = environment.resources().converter();
    this.scratch = scratch;
  }

  /** The stub for sending to an endpoint. */
  Processor sending(String uri) {
    String name = traffic.name(uri);
    traffic.declare(name);
    if (connectors.is(Scheme.Kind.FILES, uri)) {
      String naming = uri.startsWith("file:") ? uri : "file:remote" + namingOptions(uri);
      return exchange -> write(naming, name, exchange);
    }
    if (connectors.is(Scheme.Kind.CALLS, uri)) {
      return exchange -> call(uri, name, exchange);
    }
    // Many of Camel's own components take one record as a map.
    boolean takesRecord = connectors.schemeOf(uri).map(Scheme::takesRecord).orElse(true);
    return exchange -> {
      if (!takesRecord || !(exchange.getMessage().getBody() instanceof RecordMap)) {
        Bodies.requireWritten(exchange.getMessage().getBody());
      }
      take(name, sent(uri, exchange), exchange);
    };
  }

  /** The message with the headers that the header policy lets through to this destination. */
  private SentMessage sent(String uri, Exchange exchange) throws IOException {
    SentMessage message = SentMessage.of(exchange, scratch);
    if (connectors
        .schemeOf(uri)
        .filter(scheme -> scheme.ownOptions().contains(Scheme.FORWARD_HEADERS))
        .isEmpty()) {
      return message;
    }
    Set<String> kept = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    FORWARDED
        .matcher(URLDecoder.decode(uri.replaceAll("%(?!\\p{XDigit}{2})", "%25"), UTF_8))
        .results()
        .forEach(option -> kept.addAll(List.of(option.group(1).split("\\s*,\\s*", -1))));
    if (connectors.is(Scheme.Kind.MESSAGES, uri) && !message.fileName().isEmpty()) {
      kept.add(Headers.FILE_NAME);
    }
    return message.without(HeaderPolicy.withheld(exchange, kept));
  }

  /** The options by which a remote folder names a file as {@code file:} does. */
  private static String namingOptions(String uri) {
    StringJoiner options = new StringJoiner("&", "?", "").setEmptyValue("");
    Stream.of(uri.split("[?&]", -1))
        .filter(option -> option.matches("(?s)(fileName|flatten)=.*"))
        .forEach(options::add);
    return options.toString();
  }

  /** The stub for {@code pollEnrich} and {@code poll}. */
  Processor polling(String uri) {
    String name = traffic.name(uri);
    traffic.declare(name);
    return exchange -> {
      StubAnswer answer = required(name);
      answer.give(exchange, converter);
      // The polled exchange ends before the route's, and its workspace with it.
      if (answer.content().hasBody()) {
        try (InputStream in = answer.content().bytes().open()) {
          exchange.getMessage().setBody(in.readAllBytes());
        }
      }
      Workspace.of(exchange).close();
    };
  }

  /** A stub for an operation that would use a database. Any other is kept. */
  Endpoint withoutDatabase(Endpoint endpoint) {
    String uri = endpoint.getEndpointUri();
    if (!uri.startsWith(RecordsUri.SCHEME)) {
      return endpoint;
    }
    RecordsUri parsed = RecordsUri.parse(uri);
    String rejects = parsed.options().get("rejects");
    if (rejects != null) {
      declare(rejects);
    }
    if (parsed.options().containsKey("api")) {
      traffic.declare(traffic.name(uri));
    }
    if (!parsed.options().containsKey("database")) {
      return endpoint;
    }
    String name = traffic.name(uri);
    traffic.declare(name);
    return StubEndpoint.of(
        uri,
        requireNonNull(context.getComponent("records")),
        endpoint instanceof RecordSink ? exchange -> load(name, exchange) : query(name, parsed));
  }

  /** Makes an endpoint known that no step names, and that may never be sent to. */
  void declare(String uri) {
    if (context.getEndpoint(uri) instanceof StubEndpoint) {
      traffic.declare(traffic.name(uri));
    }
  }

  private void take(String name, SentMessage message, Exchange exchange) throws IOException {
    traffic.deliver(name, message);
    traffic.nextAnswer(name).orElse(StubAnswer.TAKEN).give(exchange, converter);
  }

  private void write(String uri, String name, Exchange exchange) throws Exception {
    Bodies.requireWritten(exchange.getMessage().getBody());
    // Camel's own producer names the file. It is never started, and touches no folder.
    FileEndpoint folder = (FileEndpoint) new FileComponent(context).createEndpoint(uri);
    Path file = Path.of(folder.createProducer().createFileName(exchange)).normalize();
    String fileName = folder.getFile().toPath().normalize().relativize(file).toString();
    take(name, SentMessage.of(exchange, scratch).named(fileName), exchange);
    exchange.getMessage().removeHeader(Exchange.OVERRULE_FILE_NAME);
    exchange.getMessage().setHeader(Exchange.FILE_NAME_PRODUCED, file.toString());
  }

  private void call(String uri, String name, Exchange exchange)
      throws IOException, HttpOperationFailedException {
    Message message = exchange.getMessage();
    Bodies.requireWritten(message.getBody());
    traffic.deliver(name, sent(uri, exchange));
    StubAnswer answer = traffic.nextAnswer(name).orElse(StubAnswer.TAKEN);
    if (answer.status() >= 300 && !uri.contains("throwExceptionOnFailure=false")) {
      try (InputStream in = answer.content().bytes().open()) {
        throw new HttpOperationFailedException(
            name,
            answer.status(),
            "",
            null,
            answer.content().headers(),
            new String(in.readAllBytes(), UTF_8));
      }
    }
    if (answer.error() == null) {
      message.setBody(null);
      message.removeHeader(Exchange.CONTENT_TYPE);
      message.setHeader(Exchange.HTTP_RESPONSE_CODE, answer.status());
      Bodies.written(exchange, -1);
    }
    answer.give(exchange, converter);
    HeaderPolicy.markFromAnswer(exchange, answer.content().headers().keySet());
  }

  private void load(String name, Exchange exchange) throws IOException {
    // Throws if the body is not records, as the real load does.
    Bodies.records(exchange.getMessage().getBody());
    take(name, SentMessage.of(exchange, scratch), exchange);
  }

  /** Validates the case's rows with the query's schema and rejects options. */
  private Processor query(String name, RecordsUri uri) {
    Map<String, String> checks = new HashMap<>(uri.options());
    checks.keySet().retainAll(Set.of("schema", "rejects", "maxRejects"));
    Action read = RecordsComponent.operationsOf(context).prepare(new RecordsUri("read", checks));
    MarkRule mark = MarkRule.of(uri.options());
    return exchange -> {
      for (String header : uri.options().getOrDefault("headers", "").split(",", -1)) {
        if (!header.isBlank() && exchange.getMessage().getHeader(header.strip()) == null) {
          throw new UsageException(
              "the query needs a value for " + header.strip() + " (give that header)");
        }
      }
      exchange.getMessage().setBody(null);
      traffic.note(name, SentMessage.of(exchange, scratch));
      required(name).give(exchange, converter);
      if (mark == null || keepNewRows(name, mark, exchange)) {
        read.process(exchange);
      }
    };
  }

  /** Says whether the route goes on, since some of the case's rows are new. */
  private boolean keepNewRows(String name, MarkRule mark, Exchange exchange) throws Exception {
    RecordsComponent.operationsOf(context)
        .prepare(new RecordsUri("read", Map.of()))
        .process(exchange);
    RecordSource all = Bodies.records(exchange.getMessage().getBody());
    Optional<RecordSource> rows = Polls.rows(exchange, name, mark, from -> all);
    rows.ifPresent(fresh -> exchange.getMessage().setBody(new Records(fresh)));
    return rows.isPresent();
  }

  private StubAnswer required(String name) {
    return traffic
        .nextAnswer(name)
        .orElseThrow(
            () ->
                traffic.unsupplied(
                    "the route asks \"" + name + "\" (say under answers what it gives)"));
  }
}
