package crossdock.camel.records;

import crossdock.format.Option;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.apache.camel.Exchange;

/** {@code records:convert}: read and write in one step. Its schema is the layout of both. */
record Convert(Read read, Write write) implements Action {
  private static final Option<String> FROM =
      Option.text(
          "from", "The format to read. If not given, the header sourceFormat or the content.");

  static final List<Option<?>> OPTIONS =
      Stream.of(List.<Option<?>>of(FROM), Read.SHARED_OPTIONS, Write.SHARED_OPTIONS)
          .flatMap(List::stream)
          .toList();

  static Convert of(Given given, Resources resources, FormatChoice choice) {
    Read read = new Read(given, given.find(FROM), null, resources, choice);
    Validate none = new Validate(null, resources.lookups());
    return new Convert(read, new Write(given, none, read.schema(), resources, choice));
  }

  @Override
  public void process(Exchange exchange) throws IOException {
    write.checkChoice(exchange);
    read.process(exchange);
    write.process(exchange);
  }

  @Override
  public Flow follow(Flow before) {
    return write.follow(read.follow(before));
  }
}
