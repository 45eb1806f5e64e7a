package crossdock.camel.records;

import static java.util.Objects.requireNonNullElse;

import crossdock.camel.feed.Polls;
import crossdock.convert.RejectLimit;
import crossdock.feed.ChangeRule;
import crossdock.feed.RecordKey;
import crossdock.format.Option;
import crossdock.record.Shape;
import crossdock.record.UsageException;
import crossdock.transform.FieldPath;
import java.io.IOException;
import java.util.List;
import org.apache.camel.Exchange;

/** {@code records:changes}: gives the differences between the records and the last good ones. */
record SnapshotChanges(ChangeRule rule) implements Action {

  private static final Option<List<String>> KEY =
      Option.names("key", "The fields that tell one row from another.").required();
  private static final Option<RejectLimit> MAX_DELETES =
      Option.of(
          "maxDeletes",
          "a number, a share, or both as 100,5%",
          SnapshotChanges::limit,
          "The deletes past which a snapshot is refused as cut short.");
  private static final Option<String> NAME =
      Option.text("name", "The snapshot's name in its route.").orElse(ChangeRule.USUAL_NAME);

  static final List<Option<?>> OPTIONS = List.of(KEY, MAX_DELETES, NAME);

  SnapshotChanges(Given given) {
    this(
        new ChangeRule(
            given.get(NAME),
            RecordKey.of(given.get(KEY)),
            requireNonNullElse(given.find(MAX_DELETES), RejectLimit.NONE)));
  }

  private static RejectLimit limit(String text) {
    try {
      return RejectLimit.parse(text);
    } catch (UsageException e) {
      throw new IllegalArgumentException(e);
    }
  }

  @Override
  public void process(Exchange exchange) throws IOException {
    Polls.changes(exchange, rule);
  }

  @Override
  public Flow follow(Flow before) {
    Shape fields = before.requireRecords("changes").fields().names().orElse(null);
    for (FieldPath field : rule.key().fields()) {
      String name = field.name();
      if (fields != null && fields.indexOf(name) < 0 && !name.contains(".")) {
        throw UsageException.unknown("field", name, fields.names());
      }
    }
    return before.making("changes");
  }
}
