package crossdock.feed;

import crossdock.format.Findings;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Messages;
import crossdock.record.Outline;
import crossdock.record.Rank;
import crossdock.record.RecordSource;
import crossdock.record.Scratch;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.Value;
import crossdock.spill.KeyIndex;
import crossdock.spill.RecordSpool;
import crossdock.store.Ids;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/**
 * One run's look at the rows that it has fetched: which are new, and where the mark goes. The floor
 * is the value that a run asks from. It never falls, so all rows that were read above it are known.
 */
final class MarkFilter implements Closeable {

  /** A row that was read. One without a mark is known for as long as the source gives it. */
  private static final Shape KNOWN = Shape.of("identity", "mark");

  private final MarkRule rule;
  private final Rank floor;
  private final RecordSource knownBefore;
  private final Scratch scratch;
  private final KeyIndex identities;
  private final RecordSpool knownNow;
  private final RecordSpool fresh;
  private Rank highest;
  private long withField;
  private long comparable;
  private long unmarked;
  private String foreignValue = "";

  MarkFilter(MarkRule rule, RouteState.Content last, RecordSource knownBefore, Scratch scratch) {
    this.rule = rule;
    this.floor = MarkRule.rank(last.detail());
    this.highest = MarkRule.rank(last.value());
    this.knownBefore = knownBefore;
    this.scratch = scratch;
    this.identities = new KeyIndex(scratch);
    this.knownNow = new RecordSpool(scratch);
    this.fresh = new RecordSpool(scratch);
  }

  /** Call it once, before the other methods. */
  RecordSource newRows(RecordSource rows, Findings findings) throws IOException {
    knownBefore.forEach(known -> identities.add(RecordKey.spelling(known.value(0)), 0));
    long count = rows.forEach(this::take);
    String field = rule.field().name();
    if (count > 0 && withField == 0) {
      throw new DataException("no row has the mark's field").inField(field);
    }
    if (comparable == 0 && !foreignValue.isEmpty()) {
      throw new DataException(
              "%s cannot be compared with the mark %s"
                  .formatted(Messages.quote(foreignValue), Messages.quote(floor.text())))
          .inField(field)
          .advise("spell markStart as the rows spell the field, and reset the mark");
    }
    if (unmarked > 0) {
      findings.remark(
          "passed on %s whose %s is no mark".formatted(Messages.count(unmarked, "row"), field));
    }
    return fresh.records(rows.outline());
  }

  private void take(DataRecord row) throws IOException {
    Value value = rule.field().find(row);
    withField += value == null ? 0 : 1;
    Rank mark = MarkRule.rank(value == null ? "" : RecordKey.spelling(value));
    boolean marked = mark.band() == floor.band();
    if (marked) {
      comparable++;
    } else if (!mark.isEmpty()) {
      foreignValue = mark.text();
    }
    boolean below = marked && mark.compareTo(floor) < 0;
    // A source may put texts in another order than Crossdock does, so it has the last word on them.
    if ((below && mark.band() != Rank.Band.TEXT) || wasRead(row, mark, marked && !below)) {
      return;
    }
    unmarked += marked ? 0 : 1;
    if (marked && mark.compareTo(highest) > 0) {
      highest = mark;
    }
    fresh.add(row);
  }

  private boolean wasRead(DataRecord row, Rank mark, boolean fromFloorOn) throws IOException {
    RecordKey key = rule.key();
    if (key == null) {
      return false;
    }
    String at =
        mark.band() == Rank.Band.TEXT
            ? mark.text()
            : mark.measure().stripTrailingZeros().toPlainString();
    String which = key.lacking(row).isEmpty() ? key.textOf(row) : Ids.digest(row.toString());
    String identity = RecordKey.joined(List.of(which, at));
    boolean read = identities.add(identity, 0) != KeyIndex.ABSENT;
    if (!read || !fromFloorOn) {
      Value kept = TextValue.of(fromFloorOn ? mark.text() : "");
      knownNow.add(DataRecord.of(KNOWN, List.of(TextValue.of(identity), kept)));
    }
    return read;
  }

  boolean foundNone() {
    return fresh.count() == 0;
  }

  String highest() {
    return highest.text();
  }

  String nextFloor() {
    MarkOverlap overlap = rule.overlap();
    if (overlap == null || overlap.band() != highest.band()) {
      return highest.text();
    }
    String earlier = overlap.before(highest);
    return MarkRule.rank(earlier).compareTo(floor) > 0 ? earlier : floor.text();
  }

  /** The rows that the next run may be given again. */
  RecordSource knownRows() throws IOException {
    Rank next = MarkRule.rank(nextFloor());
    RecordSpool kept = new RecordSpool(scratch);
    knownBefore.forEach(
        known -> {
          if (!markOf(known).isEmpty() && markOf(known).compareTo(next) >= 0) {
            kept.add(known);
          }
        });
    knownNow
        .records(Outline.UNDECLARED)
        .forEach(
            known -> {
              if (markOf(known).isEmpty() || markOf(known).compareTo(next) >= 0) {
                kept.add(known);
              }
            });
    return kept.records(Outline.table(KNOWN));
  }

  private static Rank markOf(DataRecord known) {
    return Rank.of(known.value(1));
  }

  @Override
  public void close() throws IOException {
    identities.close();
  }
}
