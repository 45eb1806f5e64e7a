package crossdock.record;

import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A fault in the data, which trying again cannot cure. Each layer that it passes adds what it knows
 * of the place; the innermost wins. The message is for users, who never see a stack trace:
 *
 * <pre>orders.csv line 3: record 2, field note: the reason (the way out)</pre>
 */
public final class DataException extends RuntimeException {
  private final String reason;
  private String input = "";
  private Position position = Position.UNKNOWN;
  private long recordNumber;
  private @Nullable String field;
  private transient @Nullable Value subject;
  private String advice = "";
  private String rule = "";
  private boolean skippable;
  private boolean ofWholeInput;
  private List<DataException> further = List.of();

  /** The reason starts in lower case and has no full stop. */
  public DataException(String reason) {
    this(reason, null);
  }

  public DataException(String reason, @Nullable Throwable cause) {
    super(reason, cause);
    this.reason = reason;
  }

  /**
   * The first of some faults, carrying the others. What is then said of its place holds for all.
   */
  public static DataException all(List<DataException> faults) {
    List<DataException> all =
        faults.stream().flatMap(each -> each.faults().stream()).distinct().toList();
    all.forEach(each -> each.further = List.of());
    all.get(0).further = all.subList(1, all.size());
    all.get(0).skippable = false;
    return all.get(0);
  }

  /** This fault, and those that were found with it. */
  public List<DataException> faults() {
    return Stream.concat(Stream.of(this), further.stream()).toList();
  }

  public DataException inInput(String name) {
    further.forEach(each -> each.inInput(name));
    if (input.isEmpty()) {
      input = name;
    }
    return this;
  }

  public DataException at(Position place) {
    further.forEach(each -> each.at(place));
    if (position.equals(Position.UNKNOWN)) {
      position = place;
    }
    return this;
  }

  /** Names the record by its number in the stream, from 1. */
  public DataException inRecord(long number) {
    further.forEach(each -> each.inRecord(number));
    if (recordNumber == 0) {
      recordNumber = number;
    }
    return this;
  }

  /** Names the field. Called again for each enclosing field, it builds a dotted path. */
  public DataException inField(String name) {
    field = field == null ? name : name + "." + field;
    return this;
  }

  /** Names the rule that found the fault, such as a line of a map. It is a part of the reason. */
  @Internal
  public DataException byRule(String place) {
    if (rule.isEmpty()) {
      rule = ", by " + place;
    }
    return this;
  }

  /** Notes the very value that is at fault, so that a caller can tell which record it is from. */
  @Internal
  public DataException about(Value value) {
    subject = value;
    return this;
  }

  @Internal
  public @Nullable Value subject() {
    return subject;
  }

  /** Gives the way out. Options are spelled as on the command line: {@code use --in quote=none}. */
  public DataException advise(String wayOut) {
    advice = wayOut;
    return this;
  }

  /**
   * Says that the reader which throws this has passed over the faulty record, whose span is this
   * fault's position, and can safely be asked for the next one.
   */
  public DataException skippable() {
    skippable = true;
    return this;
  }

  /** Says that a step which throws this fails the input, rather than rejects the record in hand. */
  public DataException ofWholeInput() {
    ofWholeInput = true;
    return this;
  }

  public boolean isOfWholeInput() {
    return ofWholeInput;
  }

  public boolean isSkippable() {
    return skippable;
  }

  public String reason() {
    return reason + rule;
  }

  public Position position() {
    return position;
  }

  /** The record's number from 1, or 0 if the fault is not in one record. */
  public long recordNumber() {
    return recordNumber;
  }

  public @Nullable String field() {
    return field;
  }

  @Override
  public String getMessage() {
    return faults().stream().map(DataException::describe).collect(Collectors.joining("; "));
  }

  /** This fault alone, with its place. */
  public String describe() {
    StringJoiner value = new StringJoiner(", ");
    if (recordNumber > 0) {
      value.add("record " + recordNumber);
    }
    if (field != null) {
      value.add("field " + field);
    }
    String place = (input + " " + position.describe()).strip();
    String message =
        Stream.of(place, value.toString(), reason())
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining(": "));
    return advice.isEmpty() ? message : message + " (" + advice + ")";
  }
}
