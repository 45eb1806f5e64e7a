package crossdock.format.layout;

import crossdock.record.Messages;
import crossdock.record.UsageException;
import crossdock.schema.Descriptor;
import crossdock.schema.Field;
import crossdock.schema.FieldType;
import java.util.List;
import java.util.Optional;

/**
 * The layout keys of one field.
 *
 * @param owners its record type and then the whole schema, which may set some keys for all fields
 */
record FieldKeys(Field field, List<Descriptor> owners) {
  /** Many keys may stand beside these, so only one that is nearly right is refused. */
  private static final List<String> KEYS =
      List.of(
          "width",
          "start",
          "skip",
          "align",
          "pad",
          "sign",
          "impliedDecimals",
          "binary",
          "digits",
          "byteOrder",
          "stored",
          "counts");

  FieldKeys {
    field
        .descriptor()
        .members()
        .forEach(
            (key, value) -> {
              String suggestion = Messages.suggestion(key, KEYS);
              if (!KEYS.contains(key) && !suggestion.isEmpty()) {
                throw value.mistake("unknown key " + Messages.quote(key) + suggestion);
              }
            });
  }

  Optional<Descriptor> own(String key) {
    return field.descriptor().get(key);
  }

  Optional<Descriptor> inherited(String key) {
    return own(key).or(() -> owners.stream().flatMap(owner -> owner.get(key).stream()).findFirst());
  }

  /** A size that must be given, and be more than zero. */
  int size(String key) {
    int size = own(key).map(Descriptor::count).orElse(0);
    if (size == 0) {
      throw mistake("needs the key " + key + ", of 1 or more");
    }
    return size;
  }

  boolean isNumeric() {
    return field.type() == FieldType.NUMBER || field.type() == FieldType.INTEGER;
  }

  List<String> missingValues() {
    return inherited("missingValues").stream()
        .flatMap(all -> all.oneOrMore().stream())
        .map(each -> (each.isMapping() ? each.require("value") : each).text())
        .toList();
  }

  UsageException mistake(String complaint) {
    return field
        .descriptor()
        .mistake("the field " + Messages.quote(field.name()) + " " + complaint);
  }
}
