package crossdock.camel.records;

import crossdock.camel.body.Bodies;
import crossdock.camel.body.Headers;
import crossdock.camel.body.Workspace;
import crossdock.convert.Converter;
import crossdock.convert.Job;
import crossdock.format.Archives;
import crossdock.format.EntryPattern;
import crossdock.format.Input;
import crossdock.format.Option;
import crossdock.record.DataException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.camel.Exchange;
import org.apache.camel.Message;

/** {@code records:unpack}: turns an archive into messages, one a file, for Camel's split. */
final class Unpack implements Action {
  private static final Option<String> ENTRY =
      Option.text("entry", "The files to take, with * and ? as wildcards. All if not given.");

  static final List<Option<?>> OPTIONS = List.of(ENTRY);

  private final EntryPattern pattern;
  private final Converter converter;

  Unpack(Given given, Converter converter) {
    String entry = given.find(ENTRY);
    this.pattern = entry == null || entry.isEmpty() ? EntryPattern.ANY : new EntryPattern(entry);
    this.converter = converter;
  }

  @Override
  public Flow follow(Flow before) {
    return Flow.UNKNOWN;
  }

  @Override
  public void process(Exchange exchange) throws IOException {
    Message archive = exchange.getMessage();
    Workspace workspace = Workspace.of(exchange);
    Job job = workspace.job(exchange);
    String name = Headers.text(archive, Exchange.FILE_NAME).orElse(job.inputName());
    Input input =
        new Input(
            name, Headers.text(archive, Exchange.CONTENT_TYPE).orElse(""), Bodies.bytes(exchange));
    List<Input> files;
    try {
      files =
          Archives.files(
              input,
              pattern,
              converter.formats(),
              converter.limits(),
              job.findings(),
              job.scratch());
    } catch (DataException e) {
      throw e.inInput(job.inputName());
    }
    List<Message> messages = new ArrayList<>();
    for (Input file : files) {
      Message message = archive.copy();
      message.setBody(workspace.payload(file.bytes()));
      message.setHeader(Headers.ENTRY, file.name());
      // Its folders keep two files of one name apart, and must not lead an output elsewhere.
      message.setHeader(Exchange.FILE_NAME, safe(file.name()));
      if (file.contentType().isEmpty()) {
        message.removeHeader(Exchange.CONTENT_TYPE);
      }
      messages.add(message);
    }
    archive.setBody(messages);
  }

  private static String safe(String path) {
    String name = path.replaceFirst("^[./\\\\]+", "").replaceAll("[^\\p{L}\\p{M}\\p{N} ._-]", "_");
    return name.isEmpty() ? "_" : name;
  }
}
