package crossdock.convert;

import static java.util.Objects.requireNonNull;

import crossdock.format.ByteSource;
import crossdock.format.Declaration;
import crossdock.format.Option;
import crossdock.format.Spool;
import crossdock.format.WritableFormat;
import crossdock.record.DataException;
import crossdock.record.RecordSource;
import crossdock.record.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An input's rejects as a file for its sender: each as it was typed, after its position and reason.
 * The added columns come first, so that a row with too many cells can follow them unchanged.
 */
public final class RejectFile {
  private static final List<String> DIALECT =
      List.of("delimiter", "quote", "escape", "charset", "nulls");

  private final Target target;
  private final ByteSource bytes;

  private RejectFile(Target target, ByteSource bytes) {
    this.target = target;
    this.bytes = bytes;
  }

  /** The format that it is in, which gives its name and content type. */
  public Target target() {
    return target;
  }

  /** These can be read until the job is closed. */
  public ByteSource bytes() {
    return bytes;
  }

  /**
   * Writes the rejects that the job has recorded.
   *
   * @param format the format to write, or null for the input's own if that can hold them, and else
   *     JSON Lines. A table keeps the input's delimiter, quotes and encoding where it can.
   */
  public static RejectFile of(Job job, @Nullable WritableFormat format, Converter converter)
      throws IOException {
    Job.Source source = job.source();
    WritableFormat own =
        source != null && source.format() instanceof WritableFormat writable ? writable : null;
    WritableFormat chosen = format != null ? format : own;
    if (chosen == null) {
      return write(job, converter.formats().writable("jsonl"), null, converter);
    }
    boolean sameTable = source != null && source.isTable() && chosen.equals(own);
    try {
      return write(job, chosen, sameTable ? dialect(job, chosen) : null, converter);
    } catch (DataException | UsageException e) {
      // Not all that can be read can be written: columns aligned by spaces, or a fixed layout.
      if (format != null && !sameTable) {
        throw e;
      }
      return write(
          job, sameTable ? chosen : converter.formats().writable("jsonl"), null, converter);
    }
  }

  private static Map<String, String> dialect(Job job, WritableFormat format) throws IOException {
    Map<String, String> dialect = new HashMap<>(job.readOptions());
    dialect.keySet().retainAll(DIALECT);
    // Without the mark that the input had, the sender's spreadsheet would take another encoding.
    try (InputStream in = requireNonNull(job.source()).input().bytes().open()) {
      String start = HexFormat.of().formatHex(in.readNBytes(3));
      if (start.matches("efbbbf|fffe.*|feff.*")) {
        dialect.put("bom", "true");
      }
    }
    dialect.keySet().retainAll(format.writeOptions().stream().map(Option::name).toList());
    return dialect;
  }

  /** With a dialect, a row that could not be read is put into the table as its very text. */
  private static RejectFile write(
      Job job, WritableFormat format, @Nullable Map<String, String> dialect, Converter converter)
      throws IOException {
    Target target = Target.of(format, dialect == null ? Map.of() : dialect);
    RejectRows rows = new RejectRows(job, dialect, converter.limits());
    Job.Source source = job.source();
    boolean typesInField =
        source != null && !source.format().declaration().has(Declaration.Trait.RECORD_TYPES);
    RecordSource records =
        typesInField && format.declaration().has(Declaration.Trait.RECORD_TYPES)
            ? TypeField.lift(rows)
            : rows;
    try (Job aside = job.aside();
        Spool written = new Spool(job.scratch())) {
      converter.write(records, target, written, aside);
      return new RejectFile(target, rows.withTextsInPlace(written.finish()));
    }
  }
}
