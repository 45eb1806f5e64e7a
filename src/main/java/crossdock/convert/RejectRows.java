package crossdock.convert;

import static java.util.Objects.requireNonNull;

import crossdock.format.ByteSource;
import crossdock.format.Limits;
import crossdock.format.Spool;
import crossdock.record.DataRecord;
import crossdock.record.ForwardingReader;
import crossdock.record.Outline;
import crossdock.record.Position;
import crossdock.record.RecordReader;
import crossdock.record.RecordSource;
import crossdock.record.Shape;
import crossdock.record.ShapeCache;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The records of a {@link RejectFile}. */
final class RejectRows implements RecordSource {
  private static final List<String> ADDED = List.of(RejectColumns.POSITION, RejectColumns.REASON);

  private final Job job;
  private final Job.@Nullable Source source;
  private final @Nullable Map<String, String> dialect;
  private final Limits limits;
  private final String standIn = "row" + UUID.randomUUID().toString().replace("-", "");

  /** The dialect is null unless the rejects are written as a table like the input. */
  RejectRows(Job job, @Nullable Map<String, String> dialect, Limits limits) {
    this.job = job;
    this.source = job.source();
    this.dialect = dialect;
    this.limits = limits;
  }

  @Override
  public Outline outline() {
    if (source == null) {
      return Outline.UNDECLARED;
    }
    Shape fields = source.outline().fields();
    return new Outline(
        job.rejects().count() == 0 && fields != null ? widened(fields) : null,
        false,
        source.outline().typesMatter());
  }

  private static Shape widened(Shape shape) {
    return Shape.of(Stream.concat(ADDED.stream(), shape.names().stream()).toList());
  }

  @Override
  public RecordReader open() throws IOException {
    TypedText texts = new TypedText(job, limits);
    ShapeCache<Shape> shapes = new ShapeCache<>(RejectRows::widened);
    return new ForwardingReader(job.rejects().merged().open()) {
      @Override
      public @Nullable DataRecord next() throws IOException {
        DataRecord stored = upstream().next();
        if (stored == null) {
          return null;
        }
        Reject reject = Reject.of(stored);
        DataRecord typed = reject.typed();
        typed = typed == null ? unread(reject, texts) : RejectColumns.removed(typed);
        List<Value> values = new ArrayList<>();
        values.add(label(reject.position().describe()));
        values.add(label(reject.reason()));
        values.addAll(typed.values());
        return typed.withFields(shapes.get(typed.shape()), values);
      }

      @Override
      public void close() throws IOException {
        try (texts) {
          super.close();
        }
      }
    };
  }

  /** Our own words give way where the sender's table has no quotes to protect them. */
  private TextValue label(String text) {
    boolean bare = dialect != null && "none".equals(dialect.get("quote"));
    return TextValue.of(bare ? text.replaceAll("[,;|:]", "") : text);
  }

  private DataRecord unread(Reject reject, TypedText texts) throws IOException {
    if (dialect == null || source == null) {
      return DataRecord.of(
          Shape.of(RejectColumns.TEXT), List.of(TextValue.of(texts.at(reject.position()))));
    }
    Shape columns = requireNonNull(source.outline().fields());
    List<Value> cells = new ArrayList<>(Collections.nCopies(columns.size(), TextValue.EMPTY));
    cells.set(0, TextValue.of(standIn));
    return DataRecord.of(columns, cells);
  }

  /**
   * The written table, with the text of each row that could not be read in place of its stand-in.
   */
  ByteSource withTextsInPlace(ByteSource table) throws IOException {
    if (dialect == null || source == null) {
      return table;
    }
    Charset charset = Charset.forName(dialect.getOrDefault("charset", "UTF-8"));
    try (Reader in = new BufferedReader(new InputStreamReader(table.open(), charset));
        RecordReader rejects = job.rejects().merged().open();
        TypedText texts = new TypedText(job, limits);
        Spool spool = new Spool(job.scratch())) {
      Writer out = new OutputStreamWriter(spool, charset);
      StringBuilder line = new StringBuilder();
      for (int c = in.read(); c >= 0; c = in.read()) {
        line.append((char) c);
        if (c == '\n') {
          int start = line.indexOf(standIn);
          if (start > 0) {
            // A stand-in that was quoted goes with its quote.
            boolean quoted = "\"'".indexOf(line.charAt(start - 1)) >= 0;
            line.setLength(quoted ? start - 1 : start);
            String row = texts.at(nextUnread(rejects));
            line.append(source.sentAgain() ? RejectColumns.withoutAddedCells(row) : row)
                .append('\n');
          }
          out.append(line);
          line.setLength(0);
        }
      }
      out.append(line).flush();
      return spool.finish();
    }
  }

  private static Position nextUnread(RecordReader rejects) throws IOException {
    Reject reject;
    do {
      reject = Reject.of(requireNonNull(rejects.next()));
    } while (reject.typed() != null);
    return reject.position();
  }
}
