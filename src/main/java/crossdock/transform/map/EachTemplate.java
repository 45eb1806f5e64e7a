package crossdock.transform.map;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Value;
import crossdock.spill.SortKey;
import crossdock.transform.expression.BoundedList;
import crossdock.transform.expression.Evaluation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A mapping with {@code $each}.
 *
 * @param slot holds the item, and its position
 * @param ofRows whether it makes a group's records, which then stand for the rows that they are
 *     from
 */
record EachTemplate(
    PlacedFormula list,
    int slot,
    Template.Definitions names,
    @Nullable PlacedFormula where,
    List<OrderKey> order,
    Template body,
    boolean ofRows)
    implements Template {

  /** A part of {@code $orderBy}. */
  record OrderKey(PlacedFormula key, boolean descending) {}

  @Override
  public Value value(Evaluation at) {
    BoundedList items = new BoundedList();
    try {
      emit(at, items::add);
    } catch (DataException e) {
      throw list.placed(e);
    }
    return items.toValue();
  }

  @Override
  public void emit(Evaluation at, Consumer<Value> out) {
    Visit visit = new Visit(at, out);
    if (order.isEmpty()) {
      visit.forEachChosen(visit::produce);
      return;
    }
    BoundedList chosen = new BoundedList();
    List<Map.Entry<byte[], Value>> keyed = new ArrayList<>();
    SortKey key = new SortKey();
    visit.forEachChosen(
        item -> {
          // A record knows its own position.
          chosen.add(item instanceof DataRecord ? item : at.keep(item));
          order.forEach(part -> key.add(part.key().value(at), part.descending()));
          keyed.add(Map.entry(key.take(), item));
        });
    keyed.sort(Map.Entry.comparingByKey(Arrays::compareUnsigned));
    keyed.forEach(entry -> visit.produce(entry.getValue()));
  }

  @Override
  public Optional<FieldsTemplate> fields() {
    return body.fields();
  }

  /** One time through the list. */
  private final class Visit {
    private final Evaluation at;
    private final Consumer<Value> out;
    private long seen;
    private long produced;

    Visit(Evaluation at, Consumer<Value> out) {
      this.at = at;
      this.out = out;
    }

    private void enter(Value item, long position) {
      at.set(slot, item);
      at.setPosition(slot, position);
      names.forget(at);
    }

    void forEachChosen(Consumer<Value> visitor) {
      list.forEach(
          at,
          item -> {
            enter(item, ++seen);
            if (where == null || where.holds(at)) {
              visitor.accept(item);
            }
          });
    }

    void produce(Value item) {
      enter(item, ++produced);
      Value made;
      try {
        names.workOut(at);
        made = body.value(at);
      } catch (DataException e) {
        throw item instanceof DataRecord row ? e.at(row.position()) : e;
      }
      if (ofRows && item instanceof DataRecord row && made instanceof DataRecord record) {
        made = record.at(row.position()).withOrigins(row.origins());
      }
      if (made != null) {
        out.accept(made);
      }
    }
  }
}
