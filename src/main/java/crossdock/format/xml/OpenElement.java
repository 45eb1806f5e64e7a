package crossdock.format.xml;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.codehaus.stax2.XMLStreamReader2;
import org.jspecify.annotations.Nullable;

/** What a survey has seen so far of an element and its children. */
final class OpenElement {
  private final String name;
  private final String tag;
  private final String kind;
  private final boolean plainTag;
  private List<String> attributes = List.of();
  private @Nullable Map<String, Boolean> childRepeats;
  private boolean anyRepeats;
  private boolean text;
  private boolean plainChildren = true;

  /** The element whose start tag is the current event. */
  OpenElement(XmlEvents events) {
    XMLStreamReader2 xml = events.parser();
    this.name = events.name();
    this.tag = xml.getPrefixedName();
    this.kind = events.marker(XmlMarkers.KIND);
    this.plainTag =
        xml.getAttributeCount() == 0
            && xml.getNamespaceCount() == 0
            && requireNonNullElse(xml.getNamespaceURI(), "").isEmpty();
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      String namespace = xml.getAttributeNamespace(i);
      if (!XmlMarkers.describesData(namespace) && !XmlMarkers.MARKERS.equals(namespace)) {
        if (attributes.isEmpty()) {
          attributes = new ArrayList<>();
        }
        attributes.add(events.attributeName(i));
      }
    }
  }

  void childEnded(OpenElement child) {
    if (childRepeats == null) {
      childRepeats = new LinkedHashMap<>(32);
    }
    anyRepeats |= childRepeats.merge(child.name, false, (before, now) -> true);
    plainChildren &= child.plainTag && !child.hasChildren();
  }

  /** Notes text that is not blank. */
  void addText() {
    text = true;
  }

  String name() {
    return name;
  }

  /** The name as it stands in the tag. */
  String tag() {
    return tag;
  }

  /** The attributes that are data, which those for schemas and the markers are not. */
  List<String> attributes() {
    return attributes;
  }

  /** How many names of attributes and children this keeps. */
  int namesKept() {
    return attributes.size() + (childRepeats == null ? 0 : childRepeats.size());
  }

  boolean hasText() {
    return text;
  }

  boolean hasChildren() {
    return childRepeats != null;
  }

  boolean isMarked() {
    return !kind.isEmpty();
  }

  boolean isMixed() {
    return kind.equals(XmlMarkers.MIXED) || (text && hasChildren());
  }

  /** Whether it is a value with no fields. */
  boolean isBare() {
    return !hasChildren() && attributes.isEmpty() && !isMarked();
  }

  /** The names of the children if it has nothing else, and each is one text; otherwise null. */
  @Nullable List<String> plainRow() {
    return childRepeats != null && plainTag && plainChildren && !anyRepeats && !text
        ? List.copyOf(childRepeats.keySet())
        : null;
  }

  /** The children that are fields and occur more than once. */
  List<String> repeatedFields() {
    if (!anyRepeats || childRepeats == null || isMixed() || kind.equals(XmlMarkers.LIST)) {
      return List.of();
    }
    return childRepeats.entrySet().stream()
        .filter(Map.Entry::getValue)
        .map(Map.Entry::getKey)
        .toList();
  }
}
