package crossdock.record;

import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A request that makes no sense whatever the data: an unknown format, option or setting. */
public final class UsageException extends RuntimeException {
  private final String reason;
  private String file = "";
  private long line;
  private String subject = "";
  private List<UsageException> further = List.of();

  public UsageException(String reason) {
    super(reason);
    this.reason = reason;
  }

  /** Refuses an unknown name with the nearest match and the known ones. */
  public static UsageException unknown(String what, String name, Collection<String> known) {
    String suggestion = Messages.suggestion(name, known);
    String choices = known.isEmpty() ? "there are none" : "known: " + String.join(", ", known);
    return new UsageException(
            "unknown " + what + " " + Messages.quote(name) + suggestion + " (" + choices + ")")
        .about(name);
  }

  /** The first of some mistakes, carrying the others. */
  public static UsageException all(List<UsageException> mistakes) {
    List<UsageException> all = mistakes.stream().flatMap(each -> each.mistakes().stream()).toList();
    all.forEach(each -> each.further = List.of());
    all.get(0).further = all.subList(1, all.size());
    return all.get(0);
  }

  /** Names the file and line that hold the mistake. The innermost place wins. */
  public UsageException at(String fileName, long lineNumber) {
    if (file.isEmpty()) {
      file = fileName;
      line = lineNumber;
    }
    return this;
  }

  /** Names the option, setting or value that is at fault, so that a caller can find its place. */
  @Internal
  public UsageException about(String nameOrValue) {
    subject = nameOrValue;
    return this;
  }

  /** What {@link #about} named, or empty. */
  @Internal
  public String subject() {
    return subject;
  }

  /** The message without its place. */
  public String reason() {
    return reason;
  }

  /** The file that holds the mistake, or empty. */
  public String file() {
    return file;
  }

  /** The line from 1, or 0 if it is not known. */
  public long line() {
    return line;
  }

  /** This mistake, and those that were found with it. */
  public List<UsageException> mistakes() {
    return Stream.concat(Stream.of(this), further.stream()).toList();
  }

  /** This mistake alone, with its place. */
  public String describe() {
    return file.isEmpty() ? reason : file + (line > 0 ? " line " + line : "") + ": " + reason;
  }

  @Override
  public String getMessage() {
    return mistakes().stream().map(UsageException::describe).collect(Collectors.joining("; "));
  }
}
