package crossdock.format.xml;

import crossdock.format.Limits;
import crossdock.format.Limits.Limit;
import crossdock.format.document.DocumentRecords;
import crossdock.format.document.RecordGauge;
import crossdock.format.xml.StartTags.Head;
import crossdock.format.xml.XmlEvents.Event;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.Shapes;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Builds the values of elements, within the limits. */
final class ElementReader {
  private final XmlEvents events;
  private final XmlSurvey.Result survey;
  private final Limits limits;
  private final RecordGauge gauge;
  private final StartTags tags;
  private final Shapes shapes = new Shapes();

  /** A child element, or a text between children, which has no name. */
  private record Part(@Nullable String name, Value value, String listed) {}

  ElementReader(XmlEvents events, XmlSurvey.Result survey, Limits limits) {
    this.events = events;
    this.survey = survey;
    this.limits = limits;
    this.gauge = new RecordGauge(limits);
    this.tags = new StartTags(events);
  }

  /** The element whose start tag is the current event. */
  DataRecord readRecord() throws IOException {
    gauge.startRecord();
    tags.inherited().clear();
    Value value = readElement(1).value();
    if (value instanceof DataRecord record && tags.inherited().isEmpty()) {
      return record;
    }
    Map<String, Value> fields = new LinkedHashMap<>(tags.inherited());
    if (value instanceof DataRecord record) {
      for (int i = 0; i < record.size(); i++) {
        StartTags.put(fields, record.name(i), record.value(i));
      }
    } else {
      fields.put(DocumentRecords.VALUE_FIELD, value);
    }
    return toRecord(fields);
  }

  private Part readElement(int depth) throws IOException {
    String name = events.name();
    int outerScope = tags.scope().mark();
    Head head = tags.read();
    if (!head.fields().isEmpty()) {
      head.fields().values().forEach(gauge::addValue);
    }
    String text = readText();
    if (head.nil() && (events.current() == Event.START || !XmlMarkers.isBlank(text))) {
      throw new DataException("the element " + name + " is marked as nil, but is not empty")
          .advise("remove its xsi:nil or its content");
    }
    Value value =
        events.current() == Event.END
            ? leaf(head, text, depth)
            : branch(name, head, readParts(name, text, depth), depth);
    tags.scope().restore(outerScope);
    return new Part(name, value, head.listed());
  }

  /** The text up to the next tag, which becomes the current event. */
  private String readText() throws IOException {
    if (events.next() != Event.TEXT) {
      return "";
    }
    String first = events.parser().getText();
    if (events.next() != Event.TEXT) {
      return first;
    }
    StringBuilder text = new StringBuilder(first);
    do {
      text.append(events.parser().getText());
      limits.check(Limit.RECORD_SIZE, text.length());
    } while (events.next() == Event.TEXT);
    return text.toString();
  }

  private Value leaf(Head head, String text, int depth) {
    boolean plain = head.fields().isEmpty() && head.kind().isEmpty();
    if (head.nil() || (plain && (depth > 1 || !XmlMarkers.isLayout(text)))) {
      return counted(head.nil() ? NullValue.NULL : TextValue.of(text));
    }
    if (head.kind().equals(XmlMarkers.LIST)
        && head.fields().isEmpty()
        && XmlMarkers.isBlank(text)) {
      gauge.addList(depth);
      return new ListValue(List.of());
    }
    gauge.addRecord(depth);
    Map<String, Value> fields = new LinkedHashMap<>(head.fields());
    if (!XmlMarkers.isLayout(text)) {
      fields.put(XmlMarkers.TEXT, counted(TextValue.of(text)));
    }
    return countedRecord(fields);
  }

  /** The children, with the texts between them if this element may be mixed. */
  private List<Part> readParts(String name, String firstText, int depth) throws IOException {
    gauge.addList(depth);
    boolean keepsText = survey.mixed().contains(name);
    List<Part> parts = new ArrayList<>();
    String text = firstText;
    while (true) {
      if (keepsText && !text.isEmpty()) {
        parts.add(new Part(null, counted(TextValue.of(text)), ""));
      }
      if (events.current() == Event.END) {
        return parts;
      }
      parts.add(readElement(depth + 1));
      text = keepsText ? readText() : skipText();
    }
  }

  private String skipText() throws IOException {
    Event event = events.next();
    while (event == Event.TEXT) {
      event = events.next();
    }
    return "";
  }

  private Value branch(String name, Head head, List<Part> parts, int depth) {
    Map<String, Value> fields = new LinkedHashMap<>(32);
    fields.putAll(head.fields());
    if (head.kind().equals(XmlMarkers.MIXED) || hasText(parts)) {
      fields.put(XmlMarkers.CONTENT, new ListValue(parts.stream().map(this::toContent).toList()));
    } else if (head.kind().equals(XmlMarkers.LIST) && fields.isEmpty()) {
      return new ListValue(
          parts.stream().filter(part -> part.name() != null).map(Part::value).toList());
    } else {
      addFields(depth == 1 ? null : name, parts, fields);
    }
    gauge.addList(depth);
    return countedRecord(fields);
  }

  /** In an element that is mixed elsewhere, a space between two children counts as text too. */
  private static boolean hasText(List<Part> parts) {
    for (Part part : parts) {
      if (part.name() == null
          && part.value() instanceof TextValue text
          && !XmlMarkers.isLayout(text.text())) {
        return true;
      }
    }
    return false;
  }

  private Value toContent(Part part) {
    String name = part.name();
    return name == null ? part.value() : toRecord(Map.of(name, part.value()));
  }

  private void addFields(@Nullable String parent, List<Part> parts, Map<String, Value> fields) {
    Map<String, List<Value>> lists = new HashMap<>();
    for (Part part : parts) {
      String name = part.name();
      if (name == null) {
        continue;
      }
      List<Value> list = lists.get(name);
      if (list != null) {
        list.add(part.value());
        continue;
      }
      StartTags.put(fields, name, part.value());
      boolean listed =
          part.listed().isEmpty()
              ? survey.repeats().has(parent, name)
              : part.listed().equals("true");
      if (listed) {
        lists.put(name, new ArrayList<>(List.of(part.value())));
      }
    }
    lists.forEach((name, items) -> fields.put(name, new ListValue(items)));
  }

  private Value counted(Value value) {
    gauge.addValue(value);
    return value;
  }

  private DataRecord countedRecord(Map<String, Value> fields) {
    for (String name : fields.keySet()) {
      gauge.addField(name, fields.size());
    }
    return toRecord(fields);
  }

  private DataRecord toRecord(Map<String, Value> fields) {
    return DataRecord.of(
        shapes.of(new ArrayList<>(fields.keySet())), new ArrayList<>(fields.values()));
  }
}
