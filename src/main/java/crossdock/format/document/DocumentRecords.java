package crossdock.format.document;

import static java.util.Objects.requireNonNull;

import crossdock.format.Option;
import crossdock.format.Reading;
import crossdock.format.text.TextInput;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Outline;
import crossdock.record.RecordReader;
import crossdock.record.RecordSource;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * The rule for which values of a document are its records: the items of its top-level list, or of
 * the list in a wrapper that holds nothing else, or at the path that the user gave. Any other
 * document is one record.
 */
public final class DocumentRecords {
  /** The one field of a record that was a bare value. */
  public static final String VALUE_FIELD = "value";

  static final Option<DocumentPath> PATH =
      Option.of(
          "path",
          "a path such as /data/items",
          DocumentPath::parse,
          "Where the records are. A step * is any key or index; / alone opens no wrapper.");

  /** The read option of every format whose items can be rows. */
  public static final Option<Boolean> HEADER =
      Option.flag(
          "header", "Whether the first of a list of lists names the fields. Guessed if not given.");

  /** The options that {@link #read} takes, with the charset. */
  public static final List<Option<?>> OPTIONS =
      List.of(PATH, CarriedValues.OPTION, HEADER, TextInput.CHARSET);

  private DocumentRecords() {}

  public static RecordSource read(Tokens.Opener input, Reading reading) throws IOException {
    Optional<DocumentPath> given = reading.options().given(PATH);
    if (given.isPresent()) {
      reading.findings().settle(PATH, given.get().toString());
      return at(given.get(), input, reading);
    }
    DocumentSurvey survey = DocumentSurvey.of(input);
    Optional<DocumentPath> wrapped = survey.wrappedList();
    if (wrapped.isPresent()) {
      reading.findings().guess(PATH, wrapped.get().toString());
      return at(wrapped.get(), input, reading);
    }
    return survey.isSoleObject() && reading.options().given(CarriedValues.OPTION).isEmpty()
        ? soleRecord(survey.lists(), input, reading)
        : at(DocumentPath.TOP, input, reading);
  }

  private static RecordSource at(DocumentPath path, Tokens.Opener input, Reading reading)
      throws IOException {
    RecordSource records = DocumentCarry.records(path, input, reading);
    // The first record settles the header, which is due before any pass is made.
    try (RecordReader reader = records.open()) {
      reader.next();
    } catch (DataException e) {
      if (!e.isSkippable()) {
        throw e;
      }
    }
    return records;
  }

  private static RecordSource soleRecord(NameSample lists, Tokens.Opener input, Reading reading)
      throws IOException {
    try (RecordReader reader = new DocumentReader(input, DocumentPath.TOP, reading)) {
      DataRecord record = requireNonNull(reader.next());
      PathHints.remarkOnLists(lists, reading.findings());
      return RecordSource.of(Outline.UNDECLARED, List.of(record));
    } catch (DataException e) {
      throw PathHints.ofSoleRecord(e, lists, reading.limits());
    }
  }
}
