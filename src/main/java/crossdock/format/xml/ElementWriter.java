package crossdock.format.xml;

import static java.util.Objects.requireNonNullElse;

import crossdock.format.Writing;
import crossdock.format.document.RecordGauge;
import crossdock.format.document.WholeDocument;
import crossdock.format.xml.Roles.Role;
import crossdock.format.xml.TagWriter.Name;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.ListValue;
import crossdock.record.NullValue;
import crossdock.record.Scalar;
import crossdock.record.ShapeCache;
import crossdock.record.Value;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes values as elements, with a marker wherever a reader would make something else of them. */
final class ElementWriter {
  /** The indentation inside text and mixed content, where a line break would be data. */
  static final int INLINE = -1;

  private static final Map<String, String> ITEM = Map.of(XmlMarkers.LISTED, "true");
  private static final Map<String, String> NO_ITEM = Map.of(XmlMarkers.LISTED, "false");

  private final XmlOutput out;
  private final TagWriter tags;
  private final Roles roles;
  private final Repeats repeats;
  private final Writing writing;
  private final UnmarkedXml unmarked = new UnmarkedXml();
  private final ShapeCache<Name[]> names = new ShapeCache<>(shape -> new Name[shape.size()]);

  /** Where a record stands, which decides when a reader could mistake it. */
  enum Place {
    NESTED,
    AMONG_RECORDS,
    /** The only record, which a reader may take for a wrapper. */
    ALONE
  }

  ElementWriter(XmlOutput out, TagWriter tags, Roles roles, Repeats repeats, Writing writing) {
    this.writing = writing;
    this.out = out;
    this.tags = tags;
    this.roles = roles;
    this.repeats = repeats;
  }

  /** Writes a record, whose children are indented by one more than {@code indent}. */
  void writeRecord(
      String name, DataRecord given, Place place, Map<String, String> markers, int indent)
      throws IOException {
    DataRecord record = tags.marks() ? given : unmarked.writable(given);
    List<Role> fieldRoles = roles.of(record);
    int outerScope = tags.scope().mark();
    String tag;
    if (place != Place.ALONE && roles.areElements(record)) {
      // It has nothing to declare, no attribute, and no kind that needs a marker.
      tag = tags.start(tags.name(name));
      tags.markers(markers);
    } else {
      bindDeclarations(record, fieldRoles);
      tag = tags.start(tags.name(name));
      boolean plainlyRecord = writeAttributes(record, fieldRoles, place);
      tags.markers(with(markers, kindToMark(record, fieldRoles, place, plainlyRecord)));
    }
    if (fieldRoles.contains(Role.ELEMENT)) {
      out.open();
      writeFields(place == Place.NESTED ? name : null, record, fieldRoles, inner(indent));
      breakLine(indent);
      out.endTag(tag);
    } else {
      writeTextOrContent(tag, record, fieldRoles);
    }
    tags.scope().restore(outerScope);
  }

  private void bindDeclarations(DataRecord record, List<Role> fieldRoles) {
    for (int i = 0; i < record.size(); i++) {
      if (fieldRoles.get(i) == Role.DECLARATION) {
        tags.scope().bind(Roles.declaredPrefix(record.name(i)), textOf(record, i));
      }
    }
  }

  /** Says whether the attributes alone tell a reader that this is a record. */
  private boolean writeAttributes(DataRecord record, List<Role> fieldRoles, Place place)
      throws IOException {
    boolean telling = false;
    for (int i = 0; i < record.size(); i++) {
      String name = record.name(i);
      try {
        if (fieldRoles.get(i) == Role.DECLARATION) {
          tags.declare(Roles.declaredPrefix(name), textOf(record, i));
          telling |= place == Place.NESTED && !textOf(record, i).equals(XmlMarkers.XSI);
        } else if (fieldRoles.get(i) == Role.ATTRIBUTE) {
          String bare = name.startsWith(XmlMarkers.ATTRIBUTE) ? name.substring(1) : name;
          telling |= tags.attribute(bare, textOf(record, i));
          telling |= place == Place.NESTED && !XmlNames.local(bare).equals(XmlMarkers.NIL);
        }
      } catch (DataException e) {
        throw e.inField(name);
      }
    }
    return telling;
  }

  private static String kindToMark(
      DataRecord record, List<Role> fieldRoles, Place place, boolean plainlyRecord) {
    int content = fieldRoles.indexOf(Role.CONTENT);
    if (content >= 0
        && ((ListValue) record.value(content))
            .items().stream().noneMatch(ElementWriter::isVisibleText)) {
      return XmlMarkers.MIXED;
    }
    if (plainlyRecord) {
      return "";
    }
    boolean childless = content < 0 && !fieldRoles.contains(Role.ELEMENT);
    boolean likeWrapper =
        place == Place.ALONE
            && content < 0
            && IntStream.range(0, record.size())
                .noneMatch(i -> fieldRoles.get(i) == Role.ELEMENT && isBare(record.value(i)));
    return childless || likeWrapper || mayLookNil(record, fieldRoles) ? XmlMarkers.RECORD : "";
  }

  private static boolean mayLookNil(DataRecord record, List<Role> fieldRoles) {
    int attribute = fieldRoles.indexOf(Role.ATTRIBUTE);
    return attribute >= 0 && XmlNames.local(record.name(attribute)).equals(XmlMarkers.NIL);
  }

  private static boolean isVisibleText(Value value) {
    return value instanceof Scalar text && !XmlMarkers.isBlank(text.text());
  }

  /** Whether a field gives an element that a reader surely takes for a bare value. */
  private static boolean isBare(Value value) {
    return value instanceof ListValue list
        ? list.items().stream().anyMatch(ElementWriter::isVisibleText)
        : !(value instanceof DataRecord);
  }

  private void writeFields(
      @Nullable String parent, DataRecord record, List<Role> fieldRoles, int indent)
      throws IOException {
    Name[] prepared = names.get(record.shape());
    for (int i = 0; i < record.size(); i++) {
      if (fieldRoles.get(i) == Role.ELEMENT) {
        String field = record.name(i);
        try {
          if (prepared[i] == null) {
            prepared[i] = tags.name(field);
          }
          Name name = prepared[i];
          boolean readAsList = repeats.has(parent, field);
          if (readAsList
              || !name.prefix().isEmpty()
              || !out.plainElement(name.tags(), record, i, indent)) {
            writeField(name, record.value(i), readAsList, indent);
          }
        } catch (DataException e) {
          throw e.inField(field);
        }
      }
    }
  }

  private void writeField(Name name, Value value, boolean readAsList, int indent)
      throws IOException {
    if (value instanceof ListValue list && !list.items().isEmpty()) {
      for (Value item : list.items()) {
        if (WholeDocument.isRecords(item)) {
          writeRecords(name, indent);
        } else {
          breakLine(indent);
          writeElement(name, item, readAsList ? Map.of() : ITEM, indent);
        }
      }
    } else {
      breakLine(indent);
      writeElement(name, value, readAsList ? NO_ITEM : Map.of(), indent);
    }
  }

  /** The records of a whole document. One that has a type is named for that. */
  private void writeRecords(Name name, int indent) throws IOException {
    RecordGauge gauge = new RecordGauge(writing.limits());
    boolean typed = writing.records().outline().typesMatter();
    writing
        .records()
        .forEach(
            record -> {
              gauge.checkWritable(record);
              breakLine(indent);
              String tag = requireNonNullElse(typed ? record.type() : null, name.text());
              writeRecord(tag, record, Place.NESTED, Map.of(), indent);
            });
  }

  private void writeElement(Name name, Value value, Map<String, String> markers, int indent)
      throws IOException {
    if (value instanceof DataRecord record) {
      writeRecord(name.text(), record, Place.NESTED, markers, indent);
      return;
    }
    String tag = tags.start(name);
    tags.markers(with(markers, value instanceof ListValue ? XmlMarkers.LIST : ""));
    if (value instanceof Scalar scalar) {
      writeText(tag, scalar.text());
    } else if (value instanceof ListValue list && !list.items().isEmpty()) {
      out.open();
      for (Value item : list.items()) {
        breakLine(inner(indent));
        writeElement(tags.name(XmlMarkers.ITEM), item, Map.of(), inner(indent));
      }
      breakLine(indent);
      out.endTag(tag);
    } else {
      if (value == NullValue.NULL) {
        tags.nil();
      }
      out.closeEmpty();
    }
  }

  private void writeTextOrContent(String tag, DataRecord record, List<Role> fieldRoles)
      throws IOException {
    int index = Math.max(fieldRoles.indexOf(Role.TEXT), fieldRoles.indexOf(Role.CONTENT));
    if (index < 0) {
      out.closeEmpty();
      return;
    }
    try {
      if (record.value(index) instanceof ListValue content) {
        writeContent(tag, content);
      } else {
        writeText(tag, textOf(record, index));
      }
    } catch (DataException e) {
      throw e.inField(record.name(index));
    }
  }

  private void writeContent(String tag, ListValue content) throws IOException {
    out.open();
    for (Value part : content.items()) {
      if (part instanceof DataRecord element) {
        writeElement(tags.name(element.name(0)), element.value(0), Map.of(), INLINE);
      } else {
        out.text(((Scalar) part).text());
      }
    }
    out.endTag(tag);
  }

  private void writeText(String tag, String text) throws IOException {
    if (text.isEmpty()) {
      out.closeEmpty();
    } else {
      out.open();
      out.text(text);
      out.endTag(tag);
    }
  }

  private static Map<String, String> with(Map<String, String> markers, String kind) {
    if (kind.isEmpty()) {
      return markers;
    }
    Map<String, String> all = new LinkedHashMap<>(markers);
    all.put(XmlMarkers.KIND, kind);
    return all;
  }

  private static String textOf(DataRecord record, int index) {
    return ((Scalar) record.value(index)).text();
  }

  private static int inner(int indent) {
    return indent == INLINE ? INLINE : indent + 1;
  }

  private void breakLine(int indent) {
    if (indent != INLINE) {
      out.newLine(indent);
    }
  }
}
