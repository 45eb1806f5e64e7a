package crossdock.routes.cases;

import static java.util.Objects.requireNonNullElse;

import crossdock.camel.body.Bodies;
import crossdock.camel.body.Headers;
import crossdock.camel.body.SplitParts;
import crossdock.deadletter.MessageMetadata;
import crossdock.deadletter.StoredMessage;
import crossdock.record.Scratch;
import crossdock.store.SafeNames;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.camel.Exchange;
import org.apache.camel.util.FileUtil;

/** Hands a case's input to a route as the route's real source would, and takes its reply. */
record StubSource(String source, SuppliedMessage input) {
  private static final String REPLY_TO = "JMSReplyTo";
  private static final int ACCEPTED = 202;

  private boolean is(String schemes) {
    return source.matches("(?s)(" + schemes + "):.*");
  }

  private boolean isHttp() {
    return is("platform-http|rest");
  }

  boolean replies() {
    return isHttp() || is("jms|direct|seda");
  }

  /** Only a file always has a name. */
  private Optional<String> fileName() {
    Optional<String> given = Optional.ofNullable(input.headers().get(Headers.FILE_NAME));
    if (isHttp() || is("jms|kafka|spring-rabbitmq")) {
      return given.map(SafeNames::fromSender);
    }
    return given
        .or(() -> Optional.ofNullable(input.file()).map(file -> file.getFileName().toString()))
        .or(() -> is("file|sftp") ? Optional.of("input") : Optional.empty());
  }

  /** What errors call the input. */
  String inputName() {
    return fileName().map(FileUtil::stripPath).orElse(isHttp() ? "request" : "message");
  }

  StoredMessage envelope() throws IOException {
    Map<String, Object> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    headers.putAll(input.headers());
    fileName().ifPresent(name -> headers.put(Exchange.FILE_NAME, name));
    if (is("file|sftp")) {
      headers.remove(Headers.FILE_NAME);
      headers.put(Exchange.FILE_NAME_ONLY, inputName());
      headers.put(Exchange.FILE_LENGTH, input.bytes().size());
    }
    MessageMetadata.Body body =
        input.hasBody() || isHttp() || is("file|sftp")
            ? MessageMetadata.Body.BYTES
            : MessageMetadata.Body.NONE;
    if (input.text() != null && !isHttp() && !is("file|sftp")) {
      body = MessageMetadata.Body.TEXT;
    }
    return new StoredMessage(
        new MessageMetadata(body, headers, List.copyOf(input.headers().keySet()), -1),
        input.bytes());
  }

  /** Notes the answer that the sender would get from a route that has ended well. */
  void reply(Exchange exchange, RecordedTraffic traffic, Scratch scratch) throws IOException {
    Object body = exchange.getMessage().getBody();
    if (isHttp()) {
      int status =
          requireNonNullElse(
              exchange.getMessage().getHeader(Exchange.HTTP_RESPONSE_CODE, Integer.class), 200);
      if (Bodies.isUnwritten(body)) {
        status = ACCEPTED;
      } else {
        Bodies.requireWritten(body);
      }
      traffic.deliver(RecordedTraffic.REPLY, SentMessage.of(exchange, scratch).withStatus(status));
    } else if (is("jms")
        && (input.headers().containsKey(REPLY_TO) || source.contains("replyTo="))) {
      if (!source.contains("disableReplyTo=true")) {
        if (Bodies.isUnwritten(body)) {
          exchange.getMessage().setBody("");
        }
        traffic.deliver(RecordedTraffic.REPLY, SentMessage.of(exchange, scratch));
      }
    } else if (is("direct|seda") && !(body instanceof SplitParts)) {
      traffic.note(RecordedTraffic.REPLY, SentMessage.of(exchange, scratch));
    }
  }
}
