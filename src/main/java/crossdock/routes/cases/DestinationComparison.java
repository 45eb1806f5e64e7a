package crossdock.routes.cases;

import crossdock.camel.records.Resources;
import crossdock.convert.Job;
import crossdock.convert.ReadRequest;
import crossdock.format.Format;
import crossdock.format.Formats;
import crossdock.format.ReadableFormat;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Messages;
import crossdock.record.Scalar;
import crossdock.record.UsageException;
import crossdock.schema.Descriptor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Compares the messages that one destination got with what it should get. */
final class DestinationComparison {
  private static final int MOST_REJECTS_SHOWN = 10;

  private final Expectation expected;
  private final List<SentMessage> got;
  private final Resources resources;
  private final Job job;
  private final List<String> lines = new ArrayList<>();

  DestinationComparison(Expectation expected, List<SentMessage> got, Resources resources, Job job) {
    this.expected = expected;
    this.got = got;
    this.resources = resources;
    this.job = job;
  }

  /** A line for each difference. */
  List<String> differences() throws IOException {
    if (got.isEmpty() && !expected.allowsNothing()) {
      return List.of("got nothing");
    }
    Integer messages = expected.messages();
    if (messages != null && messages != got.size()) {
      lines.add("expected " + Messages.count(messages, "message") + ", got " + got.size());
    }
    List<String> names = got.stream().map(SentMessage::fileName).toList();
    if (!expected.fileNames().isEmpty() && !expected.fileNames().equals(names)) {
      lines.add("fileName: expected " + expected.fileNames() + ", got " + names);
    }
    got.stream().flatMap(this::compareLabels).distinct().forEach(lines::add);
    try {
      compareText();
      compareRecords();
      compareCount();
      compareRejects();
    } catch (DataException e) {
      lines.add(
          "what it got cannot be read as records: "
              + e.reason()
              + " (say how with read, or expect text)");
    } catch (UsageException e) {
      throw expected.place().locate(e);
    }
    return lines;
  }

  private Stream<String> compareLabels(SentMessage sent) {
    List<String> found = new ArrayList<>();
    Integer status = expected.status();
    if (status != null && sent.status() == 0) {
      throw expected
          .place()
          .require("status")
          .mistake("only the reply of an HTTP route has a status");
    }
    if (status != null && status != sent.status()) {
      found.add("status: expected " + status + ", got " + sent.status());
    }
    Formats formats = resources.converter().formats();
    Descriptor format = expected.place().get("format").orElse(null);
    if (format != null) {
      String wanted = format.oneOf(formats.names());
      String actual = sent.format(formats).map(Format::name).orElse("none");
      if (!wanted.equals(actual)) {
        found.add("format: expected " + wanted + ", got " + actual);
      }
    }
    expected
        .headers()
        .forEach(
            (name, value) -> {
              String actual = sent.headers().get(name);
              if (!value.equals(actual)) {
                found.add(
                    "header "
                        + name
                        + ": expected "
                        + Messages.quote(value)
                        + (actual != null
                            ? ", got " + Messages.quote(actual)
                            : ", but there is none"
                                + Messages.suggestion(name, sent.headers().keySet())));
              }
            });
    return found.stream();
  }

  private void compareText() throws IOException {
    String wanted = expected.text();
    if (wanted == null && expected.contains().isEmpty()) {
      return;
    }
    StringBuilder all = new StringBuilder();
    for (SentMessage sent : got) {
      all.append(sent.text());
    }
    for (String words : expected.contains()) {
      if (all.indexOf(words) < 0) {
        lines.add(
            "the text lacks "
                + Messages.quote(words)
                + "; it starts "
                + Messages.quote(all.toString()));
      }
    }
    if (wanted != null) {
      List<String> one = wanted.lines().toList();
      List<String> other = all.toString().lines().toList();
      int at = Arrays.mismatch(one.toArray(), other.toArray());
      if (at >= 0) {
        lines.add(
            "line "
                + (at + 1)
                + " of the text: expected "
                + line(one, at)
                + ", got "
                + line(other, at));
      }
    }
  }

  private static String line(List<String> lines, int index) {
    return index < lines.size() ? "'" + Messages.oneLine(lines.get(index)) + "'" : "the end";
  }

  private void compareRecords() throws IOException {
    SuppliedRecords records = expected.records();
    if (records != null) {
      List<ComparedRecords> tables = new ArrayList<>();
      for (SentMessage sent : got) {
        tables.add(read(sent));
      }
      lines.addAll(RecordDifferences.between(records.open(resources.converter(), job), tables));
    }
  }

  /** A message that was written from records knows their number, even if it cannot be read back. */
  private void compareCount() throws IOException {
    Integer wanted = expected.count();
    if (wanted == null) {
      return;
    }
    long count = 0;
    for (SentMessage sent : got) {
      long known = sent.stored().metadata().records();
      count += known >= 0 ? known : read(sent).records().forEach(record -> {});
    }
    if (count != wanted) {
      lines.add("expected " + Messages.count(wanted, "record") + ", got " + count);
    }
  }

  private void compareRejects() throws IOException {
    List<String> wanted = expected.rejects();
    if (wanted.isEmpty()) {
      return;
    }
    List<String> reasons = reasons(wanted.size() + MOST_REJECTS_SHOWN);
    for (int i = 0; i < Math.max(wanted.size(), reasons.size()); i++) {
      String reject = "reject " + (i + 1);
      if (i >= reasons.size()) {
        lines.add(reject + " is missing: " + Messages.quote(wanted.get(i)));
      } else if (i >= wanted.size()) {
        lines.add(reject + " was not expected: " + reasons.get(i));
      } else if (!reasons.get(i).contains(wanted.get(i))) {
        lines.add(
            reject + ": expected " + Messages.quote(wanted.get(i)) + " in: " + reasons.get(i));
      }
    }
  }

  /** The position and reason of each of the first rejects, up to a limit. */
  private List<String> reasons(int most) throws IOException {
    List<String> reasons = new ArrayList<>();
    for (SentMessage sent : got) {
      sent.read(withLongRows(request(sent)), resources.converter(), job.branch())
          .records()
          .forEach(
              record -> {
                if (reasons.size() < most) {
                  reasons.add(reason(record));
                }
              });
    }
    return reasons;
  }

  /** A row that had too many values is among the rejects as it was typed. */
  private static ReadRequest withLongRows(ReadRequest request) {
    ReadableFormat format = request.format();
    Map<String, String> options = new HashMap<>(request.options());
    if (format != null
        && format.readOptions().stream().anyMatch(each -> each.name().equals("extraValues"))) {
      options.put("extraValues", "keep");
    }
    return new ReadRequest(format, null, options);
  }

  private static String reason(DataRecord record) {
    if (record.value("crossdock_position") instanceof Scalar position
        && record.value("crossdock_reason") instanceof Scalar reason) {
      return position.text() + ": " + reason.text();
    }
    throw new UsageException(
        "this destination gets good records (expect rejects of the endpoint in rejects=)");
  }

  private ComparedRecords read(SentMessage sent) throws IOException {
    return sent.read(request(sent), resources.converter(), job.branch());
  }

  private ReadRequest request(SentMessage sent) {
    Formats formats = resources.converter().formats();
    Map<String, String> options = TestCase.members(expected.place(), "read", Descriptor::text);
    String schema = options.remove("schema");
    String format = options.remove("format");
    if (format == null) {
      format = sent.format(formats).map(Format::name).orElse(null);
    }
    return new ReadRequest(
        format == null ? null : formats.readable(format),
        null,
        options,
        schema == null ? null : resources.schema(schema),
        resources.lookups());
  }
}
