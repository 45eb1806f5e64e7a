package crossdock.format.xml;

import crossdock.record.DataException;

/**
 * The first thing in a document that its XML Schema forbids.
 *
 * @param element the number of the element, from 1, in the order of the start tags
 */
record XsdViolation(long element, String reason) {
  static final XsdViolation NONE = new XsdViolation(0, "");

  void throwIfAt(long number) {
    if (number == element) {
      throw new DataException(reason);
    }
  }
}
