package crossdock.convert;

import crossdock.format.Declaration;
import crossdock.format.Detection;
import crossdock.format.Formats;
import crossdock.format.Input;
import crossdock.format.Limits;
import crossdock.format.Options;
import crossdock.format.ReadableFormat;
import crossdock.format.Reading;
import crossdock.format.WritableFormat;
import crossdock.format.Writing;
import crossdock.record.DataException;
import crossdock.record.RecordSource;
import crossdock.record.RecordWriter;
import java.io.IOException;
import java.io.OutputStream;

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
      Detection.Detected detected =
          new Detection(formats, limits)
              .detect(
                  input, request.format(), request.defaultFormat(), job.findings(), job.scratch());
      ReadableFormat format = detected.format();
      Trail.Entry entry = job.trail().add("read " + format.name());
      Options options = ReadRequest.check(format, request.options());
      RecordSource records =
          format.read(
              new Reading(detected.input(), options, limits, job.findings(), job.scratch()));
      if (!format.declaration().has(Declaration.Trait.RECORD_TYPES)) {
        records = TypeField.lift(records);
      }
      return new Opened(format, new CountedSource(records, job.inputName(), entry));
    } catch (DataException e) {
      throw e.inInput(job.inputName());
    }
  }

  /**
   * Writes all the records, and returns their number. If this throws, {@code out} holds a part, so
   * it must lie aside until then. It stays open.
   */
  public long write(RecordSource source, Target target, OutputStream out, Job job)
      throws IOException {
    WritableFormat format = target.format();
    Trail.Entry entry = job.trail().add("write " + format.name());
    String entryName =
        Target.renamed(
            job.inputName().replaceFirst(".*[/\\\\]", ""), format.declaration().extension());
    try (OutputStream packed = target.compression().pack(out, entryName)) {
      RecordSource records =
          format.declaration().has(Declaration.Trait.RECORD_TYPES)
              ? source
              : TypeField.lower(source);
      try (RecordWriter writer =
          format.write(
              new Writing(
                  records, packed, target.options(), limits, job.findings(), job.scratch()))) {
        long count = records.forEach(writer::write);
        writer.finish();
        entry.complete(Counts.all(count));
        return count;
      }
    } catch (DataException e) {
      throw e.inInput(job.inputName());
    }
  }
}
