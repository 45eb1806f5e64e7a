package crossdock.record;

import java.util.List;

/** Values in order. They need not be of one kind. */
public record ListValue(List<Value> items) implements Value {
  public ListValue {
    items = List.copyOf(items);
  }

  @Override
  public Kind kind() {
    return Kind.LIST;
  }
}
