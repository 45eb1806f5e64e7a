package crossdock.format.protobuf;

import com.google.protobuf.DescriptorProtos.DescriptorProto;
import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.Descriptors;
import com.google.protobuf.Descriptors.FieldDescriptor;
import crossdock.record.Messages;
import crossdock.schema.Descriptor;
import crossdock.schema.Field;
import crossdock.schema.FieldType;
import crossdock.schema.Schema;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * Defines a message by a schema. Every field is optional, so that null is told from zero, and what
 * protobuf has no type for is a string in the field's own format. The records' names are kept as
 * the JSON names, which may be any text.
 */
final class SchemaMessage {
  private static final int LARGEST_NUMBER = (1 << 29) - 1;
  private static final List<String> SCALARS =
      List.of(
          "double",
          "float",
          "int32",
          "int64",
          "uint32",
          "uint64",
          "sint32",
          "sint64",
          "fixed32",
          "fixed64",
          "sfixed32",
          "sfixed64",
          "bool",
          "string",
          "bytes");

  private SchemaMessage() {}

  static Definition of(Schema schema) {
    FileDescriptorProto file =
        FileDescriptorProto.newBuilder()
            .setName("schema.proto")
            .addMessageType(message("Record", schema))
            .build();
    try {
      Descriptors.Descriptor message =
          Descriptors.FileDescriptor.buildFrom(file, new Descriptors.FileDescriptor[0])
              .getMessageTypes()
              .get(0);
      Map<FieldDescriptor, Field> declared = new HashMap<>();
      pair(message, schema, declared);
      return new Definition(message, schema, declared);
    } catch (Descriptors.DescriptorValidationException e) {
      throw schema.descriptor().mistake("it defines no valid message: " + e.getDescription());
    }
  }

  private static void pair(
      Descriptors.Descriptor message, Schema schema, Map<FieldDescriptor, Field> declared) {
    for (FieldDescriptor field : message.getFields()) {
      Optional<Field> own = schema.field(field.getJsonName());
      own.ifPresent(given -> declared.put(field, given));
      own.flatMap(Field::nested)
          .or(() -> Optional.ofNullable(schema.recordTypes().get(field.getJsonName())))
          .ifPresent(inner -> pair(field.getMessageType(), inner, declared));
    }
  }

  private static DescriptorProto message(String name, Schema schema) {
    DescriptorProto.Builder message = DescriptorProto.newBuilder().setName(name);
    schema
        .recordTypes()
        .forEach((type, inner) -> nest(message, add(message, type, inner.descriptor()), inner));
    for (Field field : schema.fields()) {
      FieldDescriptorProto.Builder added = add(message, field.name(), field.descriptor());
      boolean repeated =
          field.type() == FieldType.LIST
              || (field.type() == FieldType.ARRAY && field.nested().isPresent());
      if (repeated) {
        added.setLabel(FieldDescriptorProto.Label.LABEL_REPEATED);
      }
      if (field.nested().isPresent()) {
        nest(message, added, field.nested().get());
      } else {
        added.setType(
            FieldDescriptorProto.Type.valueOf("TYPE_" + scalar(field).toUpperCase(Locale.ROOT)));
      }
    }
    return message.build();
  }

  private static FieldDescriptorProto.Builder add(
      DescriptorProto.Builder message, String name, Descriptor keys) {
    int number = keys.get("fieldNumber").map(Descriptor::count).orElse(message.getFieldCount() + 1);
    if (number < 1 || number > LARGEST_NUMBER) {
      throw keys.mistake("fieldNumber must be from 1 to " + LARGEST_NUMBER);
    }
    for (FieldDescriptorProto other : message.getFieldList()) {
      if (other.getNumber() == number) {
        throw keys.mistake(
            "%s has the fieldNumber %s, and so has %s"
                .formatted(Messages.quote(name), number, Messages.quote(other.getJsonName())));
      }
    }
    return message
        .addFieldBuilder()
        .setName("field" + number)
        .setJsonName(name)
        .setNumber(number)
        .setLabel(FieldDescriptorProto.Label.LABEL_OPTIONAL);
  }

  private static void nest(
      DescriptorProto.Builder message, FieldDescriptorProto.Builder field, Schema inner) {
    String name = "Message" + field.getNumber();
    message.addNestedType(message(name, inner));
    field.setType(FieldDescriptorProto.Type.TYPE_MESSAGE).setTypeName(name);
  }

  private static String scalar(Field field) {
    String layout = field.descriptor().get("binary").map(Descriptor::text).orElse("");
    String usual =
        switch (field.type() == FieldType.LIST ? field.itemType() : field.type()) {
          case BOOLEAN -> "bool";
          case INTEGER, YEAR -> layout.equals("uint64") ? layout : "int64";
          case NUMBER ->
              Map.of("float32", "float", "float64", "double").getOrDefault(layout, "string");
          case STRING -> field.format().equals("binary") ? "bytes" : "string";
          default -> "string";
        };
    return field.descriptor().get("protobuf").map(given -> given.oneOf(SCALARS)).orElse(usual);
  }
}
