package crossdock.routes.cases;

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
record ComparedRecords(RecordSource records, Set<Kind> keeps) {
  /** Records that never were in a format. */
  static ComparedRecords typed(RecordSource records) {
    return new ComparedRecords(records, EnumSet.allOf(Kind.class));
  }

  static ComparedRecords of(Converter.Opened read) {
    return new ComparedRecords(read.records(), read.format().declaration().keeps());
  }
}
