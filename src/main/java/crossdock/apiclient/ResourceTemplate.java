package crossdock.apiclient;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Messages;
import crossdock.record.Scalar;
import crossdock.record.UsageException;
import crossdock.record.Value;
import crossdock.record.XmlElements;
import crossdock.transform.FieldPath;
import java.util.regex.Pattern;

/** A resource in which {@code {field}} stands for a value of the record that is sent. */
public record ResourceTemplate(String text) {

  private static final Pattern FIELD = Pattern.compile("\\{([^{}]+)}");

  public ResourceTemplate {
    if (FIELD.matcher(text).replaceAll("").matches("(?s).*[{}].*")) {
      throw new UsageException(
              "the resource " + Messages.quote(text) + " has a brace without its pair")
          .about(text);
    }
  }

  public boolean hasFields() {
    return text.contains("{");
  }

  /**
   * Throws a {@link DataException} for a value with which the call would go to another resource.
   */
  String filledFrom(DataRecord record) {
    return FIELD.matcher(text).replaceAll(field -> escaped(field.group(1), record));
  }

  private static String escaped(String field, DataRecord record) {
    Value value = XmlElements.content(new FieldPath(field).valueIn(record));
    String spelled = value instanceof Scalar scalar ? scalar.text() : "";
    if (spelled.isEmpty()) {
      throw new DataException("the resource needs a single value here").inField(field);
    }
    if (spelled.matches("\\.\\.?") || !UTF_8.newEncoder().canEncode(spelled)) {
      throw new DataException(Messages.quote(spelled) + " cannot stand in a path").inField(field);
    }
    return ApiUris.escaped(spelled);
  }
}
