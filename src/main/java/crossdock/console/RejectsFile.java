package crossdock.console;

import crossdock.console.view.Excerpt;
import crossdock.console.view.RecordTable;
import crossdock.convert.Job;
import crossdock.format.ByteSource;
import crossdock.format.Input;
import crossdock.receipt.Receipt;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The file that a route made of an input's rejects. */
record RejectsFile(Path path, Excerpt start) {
  private static final String REASON_FIELD = "crossdock_reason";
  private static final int ROWS = 20;
  private static final Duration CLOCKS_DIFFER = Duration.ofSeconds(5);

  /**
   * The file, if it is still where it was delivered. Its folder is often a partner's, so what lies
   * there now may be something else.
   */
  static Optional<RejectsFile> of(Receipt receipt, Console.Subject subject) throws IOException {
    long rejected = receipt.counts().rejected();
    for (Receipt.StoredFile file : receipt.files()) {
      if (rejected > 0
          && file.role().equals("output")
          && file.path().matches("(?s).*-rejects[^/\\\\]*")
          && isUntouched(Path.of(file.path()), receipt)) {
        Excerpt start = start(Path.of(file.path()), rejected, receipt, subject);
        if (start.table().columns().contains(REASON_FIELD)
            || start.lines().stream().anyMatch(line -> line.text().contains(REASON_FIELD))) {
          return Optional.of(new RejectsFile(Path.of(file.path()), start));
        }
      }
    }
    return Optional.empty();
  }

  private static boolean isUntouched(Path file, Receipt receipt) throws IOException {
    Instant finished = receipt.finishedAt();
    return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
        && Files.isReadable(file)
        && (finished == null
            || Files.getLastModifiedTime(file).toInstant().isBefore(finished.plus(CLOCKS_DIFFER)));
  }

  /** A row that could not be parsed is in the file as it was typed, so then lines are shown. */
  private static Excerpt start(Path file, long rejected, Receipt receipt, Console.Subject subject)
      throws IOException {
    Input input = new Input(String.valueOf(file.getFileName()), "", ByteSource.of(file));
    try (Job job = subject.newJob(input.name())) {
      RecordTable rows =
          RecordTables.firstOf(input, ROWS, record -> true, subject.converter(), job);
      if (rows.rows().size() >= Math.min(rejected, ROWS)) {
        return new Excerpt(List.of(), rows, false);
      }
      String charset = receipt.counts().readOptions().getOrDefault("charset", "");
      return new Excerpts(subject.converter())
          .of(input, new Excerpts.Complaint("", "", charset), job);
    }
  }
}
