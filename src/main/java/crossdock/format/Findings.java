package crossdock.format;

import crossdock.record.Internal;
import crossdock.record.Messages;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;

/**
 * What was decided about one input without being asked: guesses, as the options that would repeat
 * them, and remarks, such as the lines passed over. Saying a thing again changes nothing, so every
 * pass may report.
 */
public final class Findings {
  private static final int MOST_REMARKS = 20;

  private final Map<String, String> settled = new LinkedHashMap<>();
  private final Map<String, String> guessed = new LinkedHashMap<>();
  private final Set<String> remarks = new LinkedHashSet<>();
  private final Set<Omission> omissions = new LinkedHashSet<>();
  private long passedOverInParts;

  /** Notes a read option's value that needs no notice: it was given, or is what anyone expects. */
  public synchronized void settle(Option<?> option, String value) {
    settled.put(option.name(), value);
  }

  /** Notes a read option's value that was guessed, and that users must be told. */
  public synchronized void guess(Option<?> option, String value) {
    settle(option, value);
    guessed.put(option.name(), value);
  }

  /** Adds a short clause in lower case: {@code passed over 2 lines above the header}. */
  public synchronized void remark(String clause) {
    if (remarks.size() < MOST_REMARKS) {
      remarks.add(clause);
    } else if (!remarks.contains(clause)) {
      remarks.add("and more");
    }
  }

  /** Counts lines that were passed over, and remarks on them with the clause unless it is empty. */
  @Internal
  public synchronized void passOver(Omission omission, String clause) {
    if (omission.count() > 0) {
      omissions.add(omission);
    }
    if (omission.count() > 0 && !clause.isEmpty()) {
      remark(clause);
    }
  }

  /** Counts lines that were passed over, and remarks on them in the usual words. */
  @Internal
  public void passOver(Omission omission) {
    passOver(omission, omission.clause());
  }

  @Internal
  public synchronized List<Omission> omissions() {
    return List.copyOf(omissions);
  }

  /** Takes in what was found in a part of this input, such as a file of an archive. */
  @Internal
  public void include(String part, Findings ofPart) {
    String notice = ofPart.notice();
    long lines = ofPart.passedOver();
    synchronized (this) {
      passedOverInParts += lines;
      if (!notice.isEmpty()) {
        remark(part + notice);
      }
    }
  }

  /** The number of lines or rows that were passed over. */
  @Internal
  public synchronized long passedOver() {
    return passedOverInParts + omissions.stream().mapToLong(Omission::count).sum();
  }

  /** The options that read the input the same way again. */
  @Internal
  public synchronized Map<String, String> settled() {
    return new LinkedHashMap<>(settled);
  }

  /** All that users must be told, in one line; empty if there is nothing. */
  @Internal
  public synchronized String notice() {
    StringJoiner guesses = new StringJoiner(", ", "guessed ", "");
    guessed.forEach((name, value) -> guesses.add(name + "=" + value));
    StringJoiner notice = new StringJoiner("; ");
    if (!guessed.isEmpty()) {
      notice.add(guesses.toString());
    }
    remarks.forEach(notice::add);
    return Messages.oneLine(notice.toString());
  }
}
