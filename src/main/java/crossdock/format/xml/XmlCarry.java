package crossdock.format.xml;

import crossdock.format.Limits;
import crossdock.format.document.CarriedValues;
import crossdock.format.document.RecordGauge;
import crossdock.format.xml.XmlEvents.Event;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.ListValue;
import crossdock.record.Messages;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.UsageException;
import crossdock.record.Value;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds {@link CarriedValues} in XML. A scope is an element, known by the offset of its start tag.
 */
final class XmlCarry {
  private static final Pattern OF_ATTRIBUTE = Pattern.compile("(.+)/@([^/]+)");

  private final CarriedValues carried;
  private final XmlPath records;
  private final RecordGauge gauge;
  private final List<Source> sources = new ArrayList<>();
  private final List<String> tags = new ArrayList<>();
  private final List<Long> offsets = new ArrayList<>();
  private final List<Capture> captures = new ArrayList<>();
  private List<String> aroundRecords = List.of();

  /** What one path names. */
  static final class Source {
    final XmlPath element;
    final @Nullable String attribute;

    /** The number of elements that hold both it and records, once it has been met. */
    int depth;

    Source(String path) {
      Matcher parts = OF_ATTRIBUTE.matcher(path);
      try {
        element = XmlPath.parse(parts.matches() ? parts.group(1) : path);
      } catch (IllegalArgumentException e) {
        throw new UsageException(
            "carry takes paths such as Stmt/Acct/Id or Stmt/@id, not " + Messages.quote(path));
      }
      attribute = parts.matches() ? parts.group(2) : null;
    }

    /** Whether it takes an attribute of the last of these elements, or with null its text. */
    boolean takes(List<String> tags, @Nullable String name) {
      return attribute == null
          ? IntStream.rangeClosed(1, tags.size())
              .anyMatch(depth -> element.matches(tags.subList(0, depth)))
          : attribute.equals(name) && element.matches(tags);
    }
  }

  private XmlCarry(CarriedValues carried, XmlPath records, Limits limits) {
    this.carried = carried;
    this.records = records;
    this.gauge = new RecordGauge(limits);
    carried.paths().forEach(path -> sources.add(new Source(path)));
  }

  /** The records at a path, with any values that are to be carried. */
  static RecordSource records(
      XmlInput input, XmlPath path, XmlSurvey.Result survey, Outline outline, CarriedValues carried)
      throws IOException {
    if (carried.paths().isEmpty()) {
      return RecordSource.of(outline, () -> new XmlReader(input, path, survey));
    }
    XmlCarry carry = new XmlCarry(carried, path, input.limits());
    try (XmlReader first = new XmlReader(input, path, survey);
        XmlEvents events = input.open()) {
      first.next();
      carry.aroundRecords = first.openTags();
      carry.collect(events);
    }
    return RecordSource.of(
        carried.finish(outline),
        () -> {
          XmlReader reader = new XmlReader(input, path, survey);
          return carried.addedTo(reader, index -> reader.offsetAt(carry.sources.get(index).depth));
        });
  }

  private void collect(XmlEvents events) throws IOException {
    for (Event event = events.next(); event != Event.END_OF_INPUT; event = events.next()) {
      if (event == Event.START) {
        start(events);
      } else if (event == Event.TEXT && !captures.isEmpty()) {
        String text = events.parser().getText();
        gauge.addCharacters(text.length());
        captures.forEach(capture -> capture.open.element().text.append(text));
      } else if (event == Event.END) {
        end();
      }
    }
  }

  private void start(XmlEvents events) throws IOException {
    tags.add(events.parser().getPrefixedName());
    if (records.matches(tags)) {
      if (!captures.isEmpty()) {
        throw carried.notAbove(captures.get(0).path);
      }
      tags.remove(tags.size() - 1);
      for (int depth = events.depth(); events.depth() >= depth; ) {
        events.next();
      }
      return;
    }
    offsets.add(events.offset());
    if (captures.isEmpty()) {
      gauge.startRecord();
    }
    for (int i = 0; i < sources.size(); i++) {
      Source source = sources.get(i);
      if (!source.element.matches(tags)) {
        continue;
      }
      if (source.attribute == null) {
        captures.add(new Capture(i, scope(i)));
      } else {
        String field = XmlMarkers.ATTRIBUTE + source.attribute;
        for (Value value : new Element(events).fields.getOrDefault(field, List.of())) {
          carried.add(i, scope(i), value);
        }
      }
    }
    for (Capture capture : captures) {
      gauge.addValue(TextValue.of(events.name()));
      capture.open.push(new Element(events));
    }
  }

  /** The scope of a value at the element that has just started. */
  private long scope(int path) {
    int depth = 0;
    while (depth < Math.min(tags.size(), aroundRecords.size())
        && tags.get(depth).equals(aroundRecords.get(depth))) {
      depth++;
    }
    Source source = sources.get(path);
    if (depth == 0) {
      throw carried.notAbove(path);
    }
    if (source.depth != 0 && source.depth != depth) {
      throw new DataException(
              "the carry path " + carried.paths().get(path) + " matches at several depths")
          .advise("put the names of more of its parents before it");
    }
    source.depth = depth;
    return offsets.get(depth - 1);
  }

  private void end() throws IOException {
    tags.remove(tags.size() - 1);
    offsets.remove(offsets.size() - 1);
    for (Capture capture : captures) {
      Element closed = capture.open.pop();
      if (capture.open.isEmpty()) {
        carried.add(capture.path, capture.scope, closed.value());
      } else {
        capture.open.element().add(closed.name, closed.value());
      }
    }
    captures.removeIf(capture -> capture.open.isEmpty());
  }

  /** A carried element that is being read. */
  private static final class Capture {
    final int path;
    final long scope;
    final Deque<Element> open = new ArrayDeque<>();

    Capture(int path, long scope) {
      this.path = path;
      this.scope = scope;
    }
  }

  private static final class Element {
    final String name;
    final StringBuilder text = new StringBuilder();
    final Map<String, List<Value>> fields = new LinkedHashMap<>();

    Element(XmlEvents events) {
      name = events.name();
      for (int i = 0; i < events.parser().getAttributeCount(); i++) {
        if (!XmlMarkers.describesData(events.parser().getAttributeNamespace(i))) {
          String value = events.parser().getAttributeValue(i);
          add(XmlMarkers.ATTRIBUTE + events.attributeName(i), TextValue.of(value));
        }
      }
    }

    void add(String field, Value value) {
      fields.computeIfAbsent(field, absent -> new ArrayList<>()).add(value);
    }

    Value value() {
      Value content = TextValue.of(text.toString());
      if (fields.isEmpty()) {
        return content;
      }
      Map<String, Value> all = new LinkedHashMap<>();
      fields.forEach(
          (field, values) ->
              all.put(field, values.size() == 1 ? values.get(0) : new ListValue(values)));
      if (!XmlMarkers.isBlank(text.toString())) {
        all.put(XmlMarkers.TEXT, content);
      }
      return DataRecord.of(Shape.of(List.copyOf(all.keySet())), List.copyOf(all.values()));
    }
  }
}
