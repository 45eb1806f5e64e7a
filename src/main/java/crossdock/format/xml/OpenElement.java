package crossdock.format.xml;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.codehaus.stax2.XMLStreamReader2;
import org.jspecify.annotations.Nullable;

/** What a survey has seen so far of an element and its children. */
final class OpenElement {
  private final String name;
  private final String tag;
  private final String kind;
  private List<String> attributes = List.of();
  private @Nullable Map<String, Boolean> childRepeats;
  private boolean anyRepeats;
  private boolean text;

  /** The element whose start tag is the current event. */
  OpenElement(XmlEvents events) {
    XMLStreamReader2 xml = events.parser();
    this.name = events.name();
    this.tag = xml.getPrefixedName();
    this.kind = events.marker(Markup.KIND);
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      String namespace = xml.getAttributeNamespace(i);
      if (!Markup.XSI.equals(namespace) && !Markup.MARKERS.equals(namespace)) {
        if (attributes.isEmpty()) {
          attributes = new ArrayList<>();
        }
        attributes.add(events.attributeName(i));
      }
    }
  }

  void addChild(String child) {
    if (childRepeats == null) {
      childRepeats = new HashMap<>(32);
    }
    anyRepeats |= childRepeats.merge(child, false, (before, now) -> true);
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
    return kind.equals(Markup.MIXED) || (text && hasChildren());
  }

  /** Whether it is a value with no fields. */
  boolean isBare() {
    return !hasChildren() && attributes.isEmpty() && !isMarked();
  }

  /** The children that are fields and occur more than once. */
  List<String> repeatedFields() {
    if (!anyRepeats || childRepeats == null || isMixed() || kind.equals(Markup.LIST)) {
      return List.of();
    }
    return childRepeats.entrySet().stream()
        .filter(Map.Entry::getValue)
        .map(Map.Entry::getKey)
        .toList();
  }
}
