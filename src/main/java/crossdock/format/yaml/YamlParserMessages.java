package crossdock.format.yaml;

import crossdock.format.document.ParserMessages;
import crossdock.record.DataException;
import crossdock.record.Position;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** SnakeYAML Engine's complaints in Crossdock's words. */
final class YamlParserMessages {
  private static final String QUOTE_IT = "if this is text, put it in quotes";

  private static final ParserMessages WORDS =
      new ParserMessages("this is not valid YAML")
          .when(
              "quoted scalar: found unexpected (?:end|document)",
              "a quote opens here and never closes",
              "the input may have been cut off")
          .when(
              "<stream end>",
              "the YAML stops before it is complete",
              "close each [ and {; it may have been cut off")
          .when("TAB|\\\\t", "a tab stands where YAML allows only spaces", "indent with spaces")
          .when(
              "mapping values are not allowed",
              "a colon stands where no key can end",
              "check the indentation; " + QUOTE_IT)
          .when("could not find expected ':'", "this line is neither a key nor an item", QUOTE_IT)
          .when(
              "escape",
              "this backslash starts no valid escape",
              "write a backslash as \\\\, or use single quotes")
          .when("found character '(.)", "no value can start with %s", QUOTE_IT)
          .when("flow (?:sequence|mapping)", "a comma or a closing bracket is missing", QUOTE_IT)
          .when(
              "block (?:mapping|collection)|not allowed here|<document start>",
              "this does not fit under the lines above it",
              "check the indentation and the quotes")
          .when("alias|anchor|tag", "this is no valid anchor, alias or tag", QUOTE_IT);

  private YamlParserMessages() {}

  /** The fault, with its position if the complaint has one. */
  static DataException fault(YamlEngineException complaint) {
    if (!(complaint instanceof MarkedYamlEngineException marked)) {
      return WORDS.fault(complaint.getMessage(), "", complaint);
    }
    String words = marked.getContext() + ": " + marked.getProblem();
    DataException fault = WORDS.fault(words, "", complaint);
    boolean startedEarlier = words.contains("a quoted scalar:") || words.contains("simple key");
    (startedEarlier ? marked.getContextMark() : marked.getProblemMark())
        .ifPresent(mark -> fault.at(Position.point(mark.getLine() + 1L, mark.getColumn() + 1L)));
    return fault;
  }
}
