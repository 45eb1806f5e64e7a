package crossdock.format.document;

import crossdock.format.Reading;
import crossdock.format.document.Tokens.Token;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.ListValue;
import crossdock.record.Position;
import crossdock.record.RecordReader;
import crossdock.record.Shape;
import crossdock.record.Value;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One pass over the records at a path. An item is an object, a row or a bare value. */
final class DocumentReader implements RecordReader {
  private static final Shape BARE = Shape.of(DocumentRecords.VALUE_FIELD);

  private final Tokens.Opener input;
  private final Tokens tokens;
  private final DocumentPath path;
  private final Reading reading;
  private final ItemCursor items;
  private final ValueReader values;
  private final ListRowNames rows;
  private boolean started;
  private boolean ended;

  /** A first row that is the header if another row follows. */
  private @Nullable Item likelyHeader;

  private @Nullable Item readAhead;

  private record Item(Value value, Position position) {}

  DocumentReader(Tokens.Opener input, DocumentPath path, Reading reading) throws IOException {
    this.input = input;
    this.tokens = input.open();
    this.path = path;
    this.reading = reading;
    this.items = new ItemCursor(tokens, path, reading.findings());
    this.values = new ValueReader(tokens, reading.limits());
    this.rows = new ListRowNames(reading.limits());
  }

  @Override
  public @Nullable DataRecord next() throws IOException {
    Item item = nextItem();
    if (!started && item != null) {
      started = true;
      if (item.value() instanceof ListValue row && setAsideAsHeader(item, row)) {
        item = nextItem();
      }
    }
    if (likelyHeader != null) {
      item = settleHeader(likelyHeader, item);
    }
    return item == null ? null : toRecord(item);
  }

  /** Gives no notice of what lies off the path, for a caller that has given its own. */
  void skipOffPathSilently() {
    items.offerOffPath(
        (step, key, first) -> {
          tokens.skip(first);
          return true;
        });
  }

  /** See {@link ItemCursor#scopeAt}. */
  long scopeAt(int step) {
    return items.scopeAt(step);
  }

  private boolean setAsideAsHeader(Item item, ListValue row) {
    Optional<Boolean> given = reading.options().given(DocumentRecords.HEADER);
    if (given.orElse(false)) {
      takeHeader(item);
    } else if (given.isEmpty() && ListRowNames.looksLikeHeader(row)) {
      likelyHeader = item;
    } else {
      reading.findings().settle(DocumentRecords.HEADER, "false");
      return false;
    }
    return true;
  }

  /** The item to give now that the one after a likely header is known. */
  private Item settleHeader(Item first, @Nullable Item second) {
    likelyHeader = null;
    if (second != null && second.value() instanceof ListValue) {
      reading.findings().guess(DocumentRecords.HEADER, "true");
      takeHeader(first);
      return second;
    }
    readAhead = second;
    return first;
  }

  private void takeHeader(Item item) {
    try {
      rows.takeHeader((ListValue) item.value());
    } catch (DataException e) {
      throw e.at(item.position());
    }
  }

  private DataRecord toRecord(Item item) {
    if (item.value() instanceof DataRecord record) {
      return record.at(item.position());
    }
    if (item.value() instanceof ListValue row) {
      try {
        return rows.toRecord(row, item.position());
      } catch (DataException e) {
        throw e.at(item.position()).skippable();
      }
    }
    return DataRecord.of(BARE, List.of(item.value()), item.position());
  }

  private @Nullable Item nextItem() throws IOException {
    Item waiting = readAhead;
    if (waiting != null || ended) {
      readAhead = null;
      return waiting;
    }
    try {
      Token first = items.next();
      if (first != Token.END_OF_INPUT) {
        Position.InText start = tokens.start();
        Value value = values.read(first);
        return new Item(value, tokens.spanFrom(start));
      }
    } catch (DataException e) {
      throw tokens.recover() ? e.skippable() : e;
    }
    ended = true;
    if (items.missedPath()) {
      throw PathHints.nothingAt(path.toString(), DocumentSurvey.of(input).lists());
    }
    return null;
  }

  @Override
  public void close() throws IOException {
    tokens.close();
  }
}
