package crossdock.check.cases;

import crossdock.convert.Converter;
import crossdock.record.Kind;
import crossdock.record.RecordSource;
import java.util.EnumSet;
import java.util.Set;

/**
 * Records to be compared.
 *
 * @param keeps the kinds of value that their format can tell from text
 */
record Table(RecordSource records, Set<Kind> keeps) {
  /** Records that never were in a format. */
  static Table typed(RecordSource records) {
    return new Table(records, EnumSet.allOf(Kind.class));
  }

  static Table of(Converter.Opened read) {
    return new Table(read.records(), read.format().declaration().keeps());
  }
}
