package crossdock.convert;

import crossdock.format.Findings;
import crossdock.format.Input;
import crossdock.format.Limits;
import crossdock.format.Options;
import crossdock.format.Reading;
import crossdock.format.text.TextInput;
import crossdock.record.Position;
import java.io.BufferedReader;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Cuts spans out of an input as they were typed. They must be asked for in order. */
final class TypedText implements Closeable {
  private final Job job;
  private final Limits limits;
  private @Nullable Reader in;
  private long line = 1;
  private long column = 1;
  private int next;

  TypedText(Job job, Limits limits) {
    this.job = job;
    this.limits = limits;
  }

  private Reader open(Input input) throws IOException {
    Map<String, String> charset = new HashMap<>(job.readOptions());
    charset.keySet().retainAll(List.of(TextInput.CHARSET.name()));
    Options options = Options.check("read option", List.of(TextInput.CHARSET), charset);
    Reading reading = new Reading(input, options, limits, new Findings(), job.scratch());
    return new BufferedReader(TextInput.of(reading).openReader());
  }

  /** The text at a position; hexadecimal digits for bytes, and nothing for a sheet. */
  String at(Position position) throws IOException {
    Job.Source source = job.source();
    if (source == null) {
      return "";
    }
    if (position instanceof Position.InBytes span) {
      try (InputStream bytes = source.input().bytes().open()) {
        bytes.skipNBytes(span.start());
        return HexFormat.of().formatHex(bytes.readNBytes((int) (span.end() - span.start())));
      }
    }
    if (!(position instanceof Position.InText span)) {
      return "";
    }
    if (in == null) {
      in = open(source.input());
      next = in.read();
    }
    while (next >= 0 && (line < span.line() || (line == span.line() && column < span.column()))) {
      advance(in);
    }
    StringBuilder text = new StringBuilder();
    while (next >= 0 && !isPast(span)) {
      text.append((char) next);
      advance(in);
    }
    return text.toString();
  }

  private boolean isPast(Position.InText span) {
    boolean atLineEnd = next == '\r' || next == '\n';
    return line > span.endLine()
        || (line == span.endLine()
            && (atLineEnd || (span.endColumn() > 0 && column > span.endColumn())));
  }

  private void advance(Reader text) throws IOException {
    int last = next;
    next = text.read();
    column++;
    if (last == '\n' || (last == '\r' && next != '\n')) {
      line++;
      column = 1;
    }
  }

  @Override
  public void close() throws IOException {
    if (in != null) {
      in.close();
    }
  }
}
