package crossdock.cli;

import crossdock.convert.Converter;
import crossdock.convert.Job;
import crossdock.convert.RejectFile;
import crossdock.convert.RejectLimit;
import crossdock.format.Compression;
import crossdock.format.Formats;
import crossdock.format.WritableFormat;
import crossdock.record.Messages;
import crossdock.record.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The arguments that let good records go on past bad ones, and the file that takes the bad. */
final class RejectArguments {
  private @Nullable String file;
  private @Nullable String limit;

  void declareIn(CommandSyntax syntax) {
    syntax
        .option(
            "--rejects",
            "FILE",
            String.class,
            "Write bad records here, with position and reason, and convert the rest."
                + " The exit status is 3 if there are any.",
            text -> file = text)
        .option(
            "--max-rejects",
            "LIMIT",
            String.class,
            "Fail past a number or share of rejects: 100, 5%%, or both as 100,5%%.",
            text -> limit = text);
  }

  /** Refuses arguments that make no sense, or that would overwrite the input or output. */
  void check(Optional<Path> input, String output, Formats formats) throws IOException {
    if (file == null) {
      if (limit != null) {
        throw new UsageException("--max-rejects needs --rejects FILE");
      }
      return;
    }
    if (isSame(file, Path.of(output)) || (input.isPresent() && isSame(file, input.get()))) {
      throw new UsageException("--rejects needs a file of its own, not the input or the output");
    }
    if (Compression.of(file) != Compression.NONE) {
      throw new UsageException("rejects are there to be edited, so they are not compressed");
    }
    format(file, formats);
  }

  private static boolean isSame(String name, Path other) throws IOException {
    Path path = Path.of(name);
    return (Files.exists(path) && Files.exists(other))
        ? Files.isRegularFile(path) && Files.isSameFile(path, other)
        : path.toAbsolutePath().normalize().equals(other.toAbsolutePath().normalize());
  }

  /** Null, for the input's own format, if the name does not say. */
  private static @Nullable WritableFormat format(String name, Formats formats) {
    return formats.forFileName(name).map(format -> formats.writable(format.name())).orElse(null);
  }

  void allowIn(Job job) {
    if (file != null) {
      job.rejects().allow(limit == null ? RejectLimit.NONE : RejectLimit.parse(limit));
    }
  }

  /** Without rejects no file is made, but one from an earlier run is emptied. */
  void publish(Job job, Converter converter, Terminal terminal) throws IOException {
    if (file == null || (job.rejects().count() == 0 && !Files.isRegularFile(Path.of(file)))) {
      return;
    }
    RejectFile rejects = RejectFile.of(job, format(file, converter.formats()), converter);
    try (OutputFile out = OutputFile.open(file, terminal, job.scratch());
        InputStream bytes = rejects.bytes().open()) {
      bytes.transferTo(out.aside());
      out.publish();
    }
  }

  /** What users must be told; empty if there are no rejects. */
  String notice(Job job) {
    long count = job.rejects().count();
    return count == 0 ? "" : Messages.count(count, "record") + " rejected; see " + file;
  }
}
