package crossdock.cli;

import crossdock.convert.TypeField;
import crossdock.format.Findings;
import crossdock.format.Limits;
import crossdock.format.Omission;
import crossdock.format.table.FlatTable;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Kind;
import crossdock.record.Messages;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.schema.infer.FieldProfile;
import crossdock.schema.infer.Notation;
import crossdock.schema.infer.NumberNotation;
import crossdock.schema.infer.Profile;
import crossdock.schema.infer.TimeNotation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What {@code inspect} finds in one pass over an input, and its report. */
final class InputInspection {
  private static final int ROWS_SHOWN = 5;

  private final Limits limits;
  private final Profile profile;
  private final List<DataRecord> firstRecords = new ArrayList<>();
  private @Nullable DataException fault;

  private InputInspection(Outline outline, Limits limits) {
    this.limits = limits;
    this.profile =
        new Profile(
            outline.flat() ? outline.fields() : null,
            fields -> limits.check(Limits.Limit.FIELDS, fields));
  }

  /** Reads all the records, or those before the first fault. */
  static InputInspection of(RecordSource records, Limits limits) throws IOException {
    InputInspection inspection = new InputInspection(records.outline(), limits);
    try {
      records.forEach(inspection::add);
    } catch (DataException e) {
      inspection.fault = e;
    }
    return inspection;
  }

  private void add(DataRecord record) {
    profile.add(record);
    if (firstRecords.size() < ROWS_SHOWN) {
      firstRecords.add(record);
    }
  }

  /** The fault that ended the pass. */
  Optional<DataException> fault() {
    return Optional.ofNullable(fault);
  }

  /** The report on an input that was read in this format with these options. */
  String report(String format, Map<String, String> options, Findings findings) throws IOException {
    String notice = findings.notice();
    StringBuilder report = new StringBuilder();
    report.append("Format:   ").append(format).append('\n');
    report.append("Records:  ").append(String.format(Locale.ROOT, "%,d", profile.records()));
    report.append(fault == null ? "\n" : " before a fault\n");
    report.append("Command:  --from ").append(format);
    options.forEach((name, value) -> report.append(" --in ").append(forShell(name + "=" + value)));
    report.append("\nRoute:    records:read?format=").append(format);
    options.forEach((name, value) -> report.append("&in.").append(name + "=" + forUri(value)));
    report.append(notice.isEmpty() ? "\n" : "\nNotice:   " + notice + "\n");
    if (!findings.omissions().isEmpty()) {
      report.append("\nLeft out\n").append(leftOut(findings.omissions()));
    }
    if (!profile.fields().isEmpty()) {
      report.append("\nFields\n").append(fields());
      report.append(firstRecords.isEmpty() ? "" : "\nFirst rows\n" + rows());
    }
    return report.toString();
  }

  private static String leftOut(List<Omission> omissions) {
    Grid grid = new Grid();
    grid.add(List.of("where", "what", "kept by", "starts"));
    for (Omission each : omissions) {
      grid.add(List.of(each.part() + each.places(), each.kind(), each.option(), each.firstText()));
    }
    return grid.render();
  }

  private static String forShell(String word) {
    return word.matches("[\\w=/.:,@+-]*")
        ? word
        : "'" + Messages.oneLine(word).replace("'", "'\\''") + "'";
  }

  private static String forUri(String value) {
    return value.matches("(?s).*[&\\s].*") ? "RAW{" + value + "}" : value;
  }

  private String fields() {
    Grid grid = new Grid();
    grid.add(List.of("name", "likely type", "empty", "examples"));
    for (FieldProfile field : profile.fields()) {
      grid.add(
          List.of(
              field.name(),
              type(field),
              String.format(Locale.ROOT, "%,d", field.empty()),
              String.join(" | ", field.examples())));
    }
    StringBuilder text = new StringBuilder(grid.render());
    for (FieldProfile field : profile.fields()) {
      String name = Messages.quote(field.name());
      field
          .doubt()
          .ifPresent(why -> text.append("  " + name + " stays text, since " + why + ".\n"));
    }
    return text.toString();
  }

  private static String type(FieldProfile field) {
    Notation notation = field.notation().orElse(null);
    String kinds = field.kinds().stream().map(Kind::label).collect(Collectors.joining(" or "));
    if (notation instanceof TimeNotation time && !time.isIso()) {
      return kinds + " " + time.pattern();
    }
    if (notation instanceof NumberNotation number && number.decimalChar().equals(",")) {
      return kinds + " with a comma";
    }
    return kinds.isEmpty() ? "unknown" : kinds;
  }

  private String rows() throws IOException {
    RecordSource records = TypeField.lower(RecordSource.of(outlineOfFirst(), firstRecords));
    Grid grid = new Grid();
    try {
      FlatTable table = FlatTable.of(records, limits);
      grid.add(table.columns().names());
      records.forEach(record -> grid.add(table.texts(record)));
    } catch (DataException e) {
      return "  They make no table: " + Messages.oneLine(e.getMessage()) + "\n";
    }
    return grid.render();
  }

  private Outline outlineOfFirst() {
    boolean mixed = firstRecords.stream().map(DataRecord::type).distinct().count() > 1;
    return new Outline(null, false, mixed);
  }
}
