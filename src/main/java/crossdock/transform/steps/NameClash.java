package crossdock.transform.steps;

import crossdock.record.DataException;
import crossdock.record.Messages;

/** The fault of a step that would give two of a record's fields one name. */
final class NameClash {
  private NameClash() {}

  static DataException of(String name) {
    return new DataException("two fields would be named " + Messages.quote(name))
        .advise("rename or drop one of them first");
  }
}
