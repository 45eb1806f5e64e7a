package crossdock.format.xml;

import static java.util.Objects.requireNonNullElse;

import crossdock.format.Limits;
import crossdock.format.Limits.Limit;
import crossdock.format.document.ParserMessages;
import crossdock.record.DataException;
import javax.xml.stream.XMLStreamException;

/** Woodstox's complaints in Crossdock's words. */
final class XmlParserMessages {
  private static final String AMPERSAND = "write a plain & as &amp;";

  private static final ParserMessages WORDS =
      new ParserMessages("this is not well-formed XML")
          .when("^Unexpected EOF in prolog", "the XML has no root element", "it may be cut off")
          .when(
              "^Unexpected (?:EOF|end of input)",
              "the XML stops before it is complete",
              "it may have been cut off")
          .when(
              "^Unexpected close tag </([^>]*)>; expected </([^>]*)>",
              "the end tag of %s stands where that of %s must be",
              "")
          .when(
              "^Undeclared general entity \"([^\"]*)\"",
              "the entity %s is not one of XML's own, and no DTD is ever loaded",
              "write the character itself, or its number as in &#160;")
          .when(
              "external entity \"([^\"]*)\"",
              "the entity %s lies outside the input, and no DTD is ever loaded, nor any other file",
              "write its text in its place")
          .when(
              "^Undeclared namespace prefix \"([^\"]*)\"",
              "the prefix %s is not declared",
              "add its xmlns attribute to the root")
          .when("^Duplicate attribute '([^']*)'", "the attribute %s appears twice", "")
          .when(
              "multiple roots",
              "a second root element starts here",
              "put one element around them all")
          .when("in (?:prolog|epilog)", "there is text outside the root element", "")
          .when(
              "^(?:Illegal|Invalid).*(?:character|surrogate)",
              "XML does not allow this character",
              "")
          .when("missing name\\?|semi-colon", "this & starts no entity", AMPERSAND)
          .when(
              "in content after '<'|in attribute value",
              "this < starts no tag",
              "write a plain < as &lt;")
          .when("[Ee]xpected a quote", "an attribute's value must be in quotes", "")
          .when("^Unexpected character '(.)'", "%s cannot stand at this place in a tag", "");

  private XmlParserMessages() {}

  /** The fault without its position. */
  static DataException fault(XMLStreamException complaint, Limits limits) {
    String words = requireNonNullElse(complaint.getMessage(), "");
    return words.startsWith("Attribute limit")
        ? limits.exceeded(Limit.FIELDS)
        : WORDS.fault(words, "", complaint);
  }
}
