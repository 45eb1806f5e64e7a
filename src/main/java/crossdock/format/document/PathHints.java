package crossdock.format.document;

import crossdock.format.Findings;
import crossdock.format.Limits;
import crossdock.format.Limits.Limit;
import crossdock.record.DataException;
import crossdock.record.Messages;
import java.util.stream.Stream;

/** What users are told about the {@code path} option, in the same words for every format. */
public final class PathHints {
  private PathHints() {}

  /** Says that a document was read as one record, if it has lists that could be records. */
  public static void remarkOnLists(NameSample lists, Findings findings) {
    if (!lists.isEmpty()) {
      findings.remark("read as one record; for one record an item, set path to a list: " + lists);
    }
  }

  public static void remarkOnLeftOut(NameSample leftOut, Findings findings) {
    if (!leftOut.isEmpty()) {
      findings.remark("left out what lies outside the records: " + leftOut);
    }
  }

  /** The fault of a document that is one record, with a better way out if it is too large. */
  public static DataException ofSoleRecord(DataException fault, NameSample lists, Limits limits) {
    boolean tooLarge =
        Stream.of(Limit.RECORD_SIZE, Limit.ALIAS_EXPANSION)
            .anyMatch(limit -> limits.exceeded(limit).reason().equals(fault.reason()));
    if (!tooLarge || lists.isEmpty()) {
      return fault;
    }
    String setting =
        fault.reason().equals(limits.exceeded(Limit.RECORD_SIZE).reason())
            ? Limit.RECORD_SIZE.setting()
            : Limit.ALIAS_EXPANSION.setting();
    return fault.advise(
        "the whole document is one record: use --in path=PATH with one of %s, or raise the setting %s"
            .formatted(lists, setting));
  }

  public static DataException nothingAt(String path, NameSample likely) {
    return new DataException("nothing lies at the path " + Messages.quote(path))
        .advise(likely.isEmpty() ? "leave the path option out" : "likely paths: " + likely);
  }
}
