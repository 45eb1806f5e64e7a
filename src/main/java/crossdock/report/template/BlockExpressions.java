package crossdock.report.template;

import crossdock.record.Messages;
import crossdock.record.UsageException;
import crossdock.schema.Descriptor;
import crossdock.transform.expression.Formula;
import crossdock.transform.expression.Summary;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Reads the expressions of one block, and notes each field that they name, with its place. */
final class BlockExpressions {
  static final List<String> COLUMN_KEYS = List.of("value", "label", "format", "per");

  private final Locale locale;
  private final Map<String, Descriptor> uses = new LinkedHashMap<>();

  BlockExpressions(Locale locale) {
    this.locale = locale;
  }

  Locale locale() {
    return locale;
  }

  /** The fields named so far, each with the first place that names it. */
  Map<String, Descriptor> uses() {
    return uses;
  }

  /** Gives a mistake its place in the template. */
  static <T> T at(Descriptor place, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (UsageException mistake) {
      throw place.locate(mistake);
    }
  }

  /** An expression about one record. */
  Formula formula(Descriptor place) {
    Formula formula = at(place, () -> Formula.compile(place.text()));
    formula.fields().forEach(field -> uses.putIfAbsent(field, place));
    return formula;
  }

  /** An expression alone, or with its label, format and period. */
  ReportColumn column(Descriptor place) {
    return column(place, COLUMN_KEYS);
  }

  ReportColumn column(Descriptor place, List<String> keys) {
    if (!place.isMapping()) {
      return column(place.text(), null, place);
    }
    place.allowOnly("key of a value", keys);
    Descriptor value = place.require("value");
    ReportColumn plain = column(value.text(), null, value);
    Optional<Period> period = place.get("per").map(per -> per.choice(Period.class));
    if (period.isPresent() && !plain.isKey()) {
      throw place
          .require("per")
          .mistake("per groups records by a date, so its value must be a field of each");
    }
    Display display =
        place
            .get("format")
            .map(format -> at(format, () -> Display.of(format.text(), locale)))
            .or(() -> period.map(each -> new Display.Moment(each.usualFormat())))
            .orElse(plain.display());
    return new ReportColumn(
        place
            .get("label")
            .map(label -> PrintableReportText.line(label.text()))
            .orElse(plain.label()),
        plain.source(),
        plain.fields(),
        plain.aggregates(),
        period.map(each -> plain.reading().andThen(each::start)).orElse(plain.reading()),
        display);
  }

  /** An expression that is a part of the text at some place. */
  ReportColumn column(String expression, @Nullable String format, Descriptor place) {
    Summary value = at(place, () -> Summary.compile(expression));
    value.fields().forEach(field -> uses.putIfAbsent(field, place));
    return new ReportColumn(
        PrintableReportText.line(expression.replace("`", "")),
        expression,
        value.fields(),
        value.aggregates(),
        value::value,
        format == null
            ? Display.usualFor(value, locale)
            : at(place, () -> Display.of(format, locale)));
  }

  /** The column, if it has one value for all the records of a group. */
  static ReportColumn summary(ReportColumn column, Descriptor place) {
    if (column.isKey()) {
      throw place.mistake(
          "%s differs from record to record, but one value is needed here (put it inside COUNT, SUM, MEAN, MIN or MAX)"
              .formatted(Messages.quote(column.source())));
    }
    return column;
  }

  /** The column, if it tells one record from another. */
  static ReportColumn key(ReportColumn column, Descriptor place) {
    if (!column.isKey()) {
      throw place.mistake(
          "a field of each record is needed here, not " + Messages.quote(column.source()));
    }
    return column;
  }

  /** The items of a list, or a single value, of which there must be at least one. */
  static List<Descriptor> some(Descriptor place) {
    if (place.oneOrMore().isEmpty()) {
      throw place.mistake("this list is empty");
    }
    return place.oneOrMore();
  }
}
