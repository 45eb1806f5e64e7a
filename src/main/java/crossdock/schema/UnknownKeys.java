package crossdock.schema;

import crossdock.record.Messages;
import crossdock.record.UsageException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Finds the keys of a schema that nothing reads: neither the standard, nor any format. */
final class UnknownKeys {
  /** Of layouts and binary formats, and those that only describe. */
  private static final List<String> OF_FIELDS =
      List.of(
          "units",
          "sign",
          "width",
          "start",
          "skip",
          "align",
          "pad",
          "impliedDecimals",
          "binary",
          "digits",
          "byteOrder",
          "stored",
          "counts",
          "sums",
          "scale",
          "precision",
          "fieldNumber",
          "protobuf",
          "examples",
          "fieldsMatch",
          "unknownFields");

  private static final List<String> OF_SCHEMAS =
      List.of(
          "$schema",
          "name",
          "title",
          "description",
          "width",
          "pad",
          "byteOrder",
          "code",
          "codeStart",
          "position",
          "fieldNumber");

  private UnknownKeys() {}

  /** A warning for each, with its place. */
  static List<UsageException> in(Schema schema) {
    List<UsageException> warnings = new ArrayList<>();
    Stream.concat(Stream.of(schema), schema.recordTypes().values().stream())
        .forEach(
            each -> {
              add(each.descriptor(), Schema.KEYS, OF_SCHEMAS, warnings);
              addOfFields(each, warnings);
            });
    return warnings;
  }

  private static void addOfFields(Schema schema, List<UsageException> warnings) {
    for (Field field : schema.fields()) {
      add(field.descriptor(), Field.KEYS, OF_FIELDS, warnings);
      field.nested().ifPresent(nested -> addOfFields(nested, warnings));
    }
  }

  private static void add(
      Descriptor owner, List<String> own, List<String> others, List<UsageException> warnings) {
    owner
        .members()
        .forEach(
            (key, value) -> {
              boolean extension = key.startsWith("x-") || key.contains(":");
              if (!extension && !own.contains(key) && !others.contains(key)) {
                warnings.add(
                    value.mistake(
                        "the unknown key "
                            + Messages.quote(key)
                            + " has no effect"
                            + Messages.suggestion(key, others)));
              }
            });
  }
}
