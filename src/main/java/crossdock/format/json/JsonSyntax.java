package crossdock.format.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import crossdock.format.Limits;
import crossdock.format.Limits.Limit;
import crossdock.format.document.ParserMessages;
import crossdock.format.document.RecordGauge;
import crossdock.format.document.Tokens.Token;
import crossdock.record.BooleanValue;
import crossdock.record.DataException;
import crossdock.record.DecimalValue;
import crossdock.record.IntegerValue;
import crossdock.record.NullValue;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** Jackson's parser under one input's limits, with its tokens and complaints in our terms. */
final class JsonSyntax {
  private static final String CHARACTER = "^Unexpected character \\('(.)'";

  private final Limits limits;
  private final JsonFactory factory;

  JsonSyntax(Limits limits) {
    this.limits = limits;
    int longest = RecordGauge.longestText(limits);
    this.factory =
        new JsonFactoryBuilder()
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
            .streamReadConstraints(
                StreamReadConstraints.builder()
                    .maxNestingDepth(RecordGauge.documentDepth(limits))
                    .maxStringLength(longest)
                    .maxNameLength(longest)
                    .maxNumberLength(longest)
                    .build())
            .build();
  }

  JsonParser parse(Reader text) throws IOException {
    return factory.createParser(text);
  }

  static Token token(@Nullable JsonToken token) {
    if (token == null) {
      return Token.END_OF_INPUT;
    }
    return switch (token) {
      case START_OBJECT -> Token.START_OBJECT;
      case START_ARRAY -> Token.START_LIST;
      case END_OBJECT, END_ARRAY -> Token.END;
      case FIELD_NAME -> Token.NAME;
      default -> Token.VALUE;
    };
  }

  static Value value(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case VALUE_STRING -> TextValue.of(parser.getText());
      case VALUE_NUMBER_INT -> new IntegerValue(parser.getText());
      case VALUE_NUMBER_FLOAT -> new DecimalValue(parser.getText());
      case VALUE_TRUE -> BooleanValue.TRUE;
      case VALUE_FALSE -> BooleanValue.FALSE;
      default -> NullValue.NULL;
    };
  }

  /** The fault without its position. A fault of syntax has {@code place} after its reason. */
  DataException fault(JsonProcessingException complaint, String place) {
    String words = complaint.getOriginalMessage();
    if (complaint instanceof StreamConstraintsException) {
      return limits.exceeded(words.contains("nesting") ? Limit.DEPTH : Limit.RECORD_SIZE);
    }
    return rewording().fault(words, place, complaint);
  }

  private static ParserMessages rewording() {
    return new ParserMessages("this is not valid JSON")
        .when("end-of-input", "the JSON stops before it is complete", "it may have been cut off")
        .when("\\(non-standard\\) comment", "JSON has no comments", "remove the comment")
        .when(
            "^Unexpected character \\('''",
            "JSON has no single quotes",
            "put keys and texts in double quotes")
        .when(
            "^Unexpected character \\('([]}])'.*(?:field name|expected a (?:valid )?value)",
            "a value is missing before %s",
            "JSON allows no comma after the last item")
        .when(CHARACTER + ".*field name", "found %s where a key in double quotes must be", "")
        .when(CHARACTER + ".*expecting comma", "found %s where a comma or the end must be", "")
        .when(CHARACTER + ".*expecting a colon", "found %s where a colon must follow the key", "")
        .when("[Nn]umeric value", "this number is not spelled as JSON asks", "put it in quotes")
        .when(
            "^Illegal unquoted",
            "a text holds a line break or control character",
            "close its quote, or write the character as an escape such as \\n")
        .when("escape", "this backslash starts no valid escape", "write a backslash as \\\\")
        .when(CHARACTER, "found %s where a value must be", "")
        .when("^Unexpected close marker '(.)'", "this %s does not match what is open", "")
        .when(
            "^(?:Unrecognized|Non-standard) token '([^']*)'",
            "%s is not a JSON value",
            "put text in double quotes")
        .when("CTRL-CHAR", "a control character stands outside any text", "");
  }
}
