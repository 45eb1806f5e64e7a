package crossdock.record;

/** How an XML element that has attributes is a record, and yet counts as its text. */
public final class XmlElements {
  /** The field that holds the element's text. */
  public static final String TEXT = "#text";

  /** How the name of an attribute's field starts. */
  public static final String ATTRIBUTE = "@";

  private XmlElements() {}

  /** The text of an element with attributes, which may be empty; any other value as it is. */
  public static Value content(Value value) {
    if (!(value instanceof DataRecord element) || element.size() == 0) {
      return value;
    }
    Value text = element.value(TEXT);
    if (text != null) {
      return text;
    }
    boolean empty = element.shape().names().stream().allMatch(name -> name.startsWith(ATTRIBUTE));
    return empty ? TextValue.EMPTY : value;
  }
}
