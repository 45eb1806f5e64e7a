package crossdock.format.xml;

import crossdock.format.Reading;
import crossdock.format.document.CarriedValues;
import crossdock.format.document.NameSample;
import crossdock.format.document.PathHints;
import crossdock.record.DataException;
import crossdock.record.Outline;
import crossdock.record.RecordReader;
import crossdock.record.RecordSource;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes a document's records a source, and tells users what was decided on the way. */
final class XmlRecords {
  private XmlRecords() {}

  /** Finds the records itself if {@code given} is null. */
  static RecordSource read(XmlInput whole, @Nullable XmlPath given, Reading reading)
      throws IOException {
    XmlInput input = whole.withoutInlineSchemas(reading);
    CarriedValues carried = new CarriedValues(reading);
    XmlSurvey.Result survey = XmlSurvey.of(input, given, carried.paths(), reading.findings());
    Outline outline = survey.tally().outline(!survey.mixed().isEmpty());
    XmlPath path = survey.path();
    if (path == null) {
      return RecordSource.of(outline, List.of());
    }
    if (survey.tally().count() == 0) {
      throw PathHints.nothingAt(path.toString(), LikelyPaths.of(input).all());
    }
    if (given == null && path.steps().size() > 2) {
      reading.findings().guess(XmlPath.OPTION, path.toString());
    } else {
      reading.findings().settle(XmlPath.OPTION, path.toString());
    }
    RecordSource records = XmlCarry.records(input, path, survey, outline, carried);
    if (survey.tally().count() == 1 && survey.repeats().size() > 0 && !survey.listed()) {
      pointToLists(records, LikelyPaths.of(input).lists(), given == null, reading);
    }
    return records;
  }

  private static void pointToLists(
      RecordSource soleRecord, NameSample lists, boolean unasked, Reading reading)
      throws IOException {
    try (RecordReader reader = soleRecord.open()) {
      reader.next();
    } catch (DataException e) {
      throw PathHints.ofSoleRecord(e, lists, reading.limits());
    }
    if (unasked) {
      PathHints.remarkOnLists(lists, reading.findings());
    }
  }
}
