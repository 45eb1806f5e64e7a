package crossdock.convert;

import static java.util.Objects.requireNonNull;

import crossdock.format.WritableFormat;
import crossdock.format.document.WholeDocument;
import crossdock.record.DataRecord;
import crossdock.record.Outline;
import crossdock.record.RecordReader;
import crossdock.record.RecordSource;
import crossdock.record.UsageException;
import java.io.IOException;

/** What a map gives whose document is a mapping. It can be counted and written, and not read. */
public final class MappedDocument implements RecordSource {
  private final Stage records;

  MappedDocument(Stage records) {
    this.records = records;
  }

  /** The mistake of anything but a write that follows such a map. */
  public static UsageException onlyWritten() {
    return new UsageException(
        "the map gives one whole document, so only records:write to json, yaml, xml or soap may"
            + " follow it, with no schema and no fields (a document that is a list gives records)");
  }

  /** Throws a {@link UsageException} unless a format can write a whole document. */
  public static WholeDocument writerIn(WritableFormat format) {
    if (format instanceof WholeDocument writer) {
      return writer;
    }
    throw new UsageException(
        "the map gives one whole document, which can be written as json, yaml, xml or soap but not"
            + " as %s (a document that is a list gives records)".formatted(format.name()));
  }

  Stage records() {
    return records;
  }

  DataRecord root() throws IOException {
    return requireNonNull(records.result().document());
  }

  @Override
  public Outline outline() {
    return Outline.UNDECLARED;
  }

  @Override
  public RecordReader open() {
    throw onlyWritten();
  }
}
