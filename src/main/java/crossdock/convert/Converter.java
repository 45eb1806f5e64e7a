package crossdock.convert;

import crossdock.format.Declaration;
import crossdock.format.Detection;
import crossdock.format.FileNames;
import crossdock.format.Formats;
import crossdock.format.Input;
import crossdock.format.Limits;
import crossdock.format.Options;
import crossdock.format.ReadableFormat;
import crossdock.format.Reading;
import crossdock.format.Rewindable;
import crossdock.format.WritableFormat;
import crossdock.format.Writing;
import crossdock.format.document.WholeDocument;
import crossdock.record.DataException;
import crossdock.record.RecordSource;
import crossdock.record.RecordWriter;
import crossdock.record.Shape;
import crossdock.schema.ControlTotals;
import crossdock.schema.Schema;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import java.util.function.Predicate;

/** Reads inputs as records and writes records as outputs. Any number of threads may share one. */
public final class Converter {
  private final Formats formats;
  private final Limits limits;

  /** An input's records, and the format that they are read as. */
  public record Opened(ReadableFormat format, RecordSource records) {}

  public Converter(Formats formats, Limits limits) {
    this.formats = formats;
    this.limits = limits;
  }

  public Formats formats() {
    return formats;
  }

  public Limits limits() {
    return limits;
  }

  /** Settles how to read an input. A fault further on in it is found when its records are read. */
  public Opened read(Input input, ReadRequest request, Job job) throws IOException {
    try {
      Detection.Detected detected = detect(input, request, job);
      ReadableFormat format = detected.format();
      RecordSource records =
          Stage.reading(
              job.trail().add(StepKind.READ, format.name()), open(detected, request, job), job);
      Schema schema = request.schema();
      boolean empty =
          detected.input().bytes().size() == 0 || Shape.of().equals(records.outline().fields());
      if (schema != null && empty) {
        job.findings().remark("the input is empty, so it has none of the schema's columns");
      }
      if (schema != null) {
        records =
            SchemaStages.checked(
                records, schema, request.references(), totals(detected, schema), job);
      }
      return new Opened(format, records);
    } catch (DataException e) {
      throw e.inInput(job.inputName());
    }
  }

  private Detection.Detected detect(Input input, ReadRequest request, Job job) throws IOException {
    // The first release read an XML Spreadsheet as plain XML, and a request with a path still does.
    Predicate<ReadableFormat> eligible =
        format -> !format.name().equals("xmlss") || request.hasOnlyOptionsOf(format);
    return new Detection(formats, limits, request.entry(), eligible)
        .detect(input, request.format(), request.defaultFormat(), job.findings(), job.scratch());
  }

  /** A layout counts its own lines, the unreadable too. Rejects that come back are only a part. */
  private static ControlTotals.Checked totals(Detection.Detected detected, Schema schema)
      throws IOException {
    if (schema.recordTypes().isEmpty() || RejectColumns.areIn(detected.input())) {
      return ControlTotals.Checked.NONE;
    }
    return detected.format().declaration().has(Declaration.Trait.LAID_OUT)
        ? ControlTotals.Checked.SUMS
        : ControlTotals.Checked.ALL;
  }

  private RecordSource open(Detection.Detected detected, ReadRequest request, Job job)
      throws IOException {
    Input input = detected.input();
    ReadableFormat format = detected.format();
    // Only a reading that could have made a file of rejects takes one back. Any other shows it
    // whole.
    boolean takesRejectsBack = request.schema() != null || job.rejects().areAllowed();
    Map<String, String> given =
        takesRejectsBack ? RejectColumns.readOptions(input, request.options()) : request.options();
    Options options = ReadRequest.check(format, given);
    RecordSource read =
        format.read(
            new Reading(input, options, limits, job.findings(), job.scratch(), request.schema()));
    RecordSource typed = takesRejectsBack ? RejectColumns.removed(read) : read;
    boolean sentAgain = takesRejectsBack && !typed.outline().equals(read.outline());
    job.noteSource(new Job.Source(input, format, given, typed.outline(), sentAgain));
    RecordSource records = Stages.withOrigins(typed, job);
    return format.declaration().has(Declaration.Trait.RECORD_TYPES)
        ? records
        : TypeField.lift(records);
  }

  private long writeRecords(RecordSource source, Target target, OutputStream out, Job job)
      throws IOException {
    Writing writing = writing(source, target, out, job);
    try (RecordWriter writer = target.format().write(writing)) {
      long count = writing.records().forEach(writer::write);
      writer.finish();
      return count;
    }
  }

  private long writeDocument(MappedDocument document, Target target, OutputStream out, Job job)
      throws IOException {
    WholeDocument writer = MappedDocument.writerIn(target.format());
    WholeDocument.checkWritable(document.root());
    writer.writeDocument(document.root(), writing(document.records(), target, out, job));
    return Stages.count(document);
  }

  private Writing writing(RecordSource source, Target target, OutputStream out, Job job)
      throws IOException {
    RecordSource given = source instanceof Stage stage ? stage.listingFaults() : source;
    boolean keepsTypes = target.format().declaration().has(Declaration.Trait.RECORD_TYPES);
    return new Writing(
        Prefetch.of(keepsTypes ? given : TypeField.lowerIfTyped(given)),
        out,
        MappedRecords.outputOf(source).isPresent()
            ? target.options().withUsual("markers", "false")
            : target.options(),
        limits,
        job.findings(),
        job.scratch(),
        target.schema());
  }

  /**
   * Writes all the records, and returns their number. If this throws, {@code out} holds a part, so
   * it must lie aside until then. It stays open. If it is {@link Rewindable}, it must be empty.
   */
  public long write(RecordSource source, Target target, OutputStream out, Job job)
      throws IOException {
    WritableFormat format = target.format();
    StepHistory.Entry entry = job.trail().add(StepKind.WRITE, format.name());
    String entryName =
        Target.renamed(FileNames.last(job.inputName()), format.declaration().extension());
    try (OutputStream packed = target.compression().pack(out, entryName)) {
      long count =
          source instanceof MappedDocument document
              ? writeDocument(document, target, packed, job)
              : writeRecords(source, target, packed, job);
      entry.complete(StepCounts.all(count));
      return count;
    } catch (DataException e) {
      throw e.inInput(job.inputName());
    }
  }
}
