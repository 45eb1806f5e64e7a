package crossdock.format.protobuf;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import crossdock.format.Options;
import crossdock.format.typed.Definitions;
import crossdock.record.Shape;
import crossdock.record.UsageException;
import crossdock.schema.Field;
import crossdock.schema.Schema;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The message that records are read or written as.
 *
 * @param declared for a message that was made from a schema, what each field stands for
 */
record Definition(
    Descriptor message, @Nullable Schema schema, Map<FieldDescriptor, Field> declared) {

  static Definition of(Options options, @Nullable Schema schema, String side) {
    Path file = options.given(ProtobufFormat.PROTO).orElse(null);
    if (file != null) {
      return new Definition(
          choose(ProtoFiles.read(file), options.given(ProtobufFormat.MESSAGE).orElse(null), file),
          null,
          Map.of());
    }
    if (schema == null) {
      throw new UsageException(
          "protobuf needs a definition: use --"
              + side
              + " proto=FILE with a .proto file or descriptor set, or --schema");
    }
    return SchemaMessage.of(schema);
  }

  private static Descriptor choose(List<FileDescriptor> files, @Nullable String name, Path file) {
    List<Descriptor> all =
        files.stream()
            .flatMap(each -> each.getMessageTypes().stream())
            .flatMap(Definition::withNested)
            .toList();
    List<Descriptor> fitting =
        name == null
            ? outermost(files, all)
            : all.stream().filter(each -> each.getFullName().equals(name)).toList();
    if (fitting.isEmpty() && name != null) {
      fitting = all.stream().filter(each -> each.getFullName().endsWith("." + name)).toList();
    }
    if (fitting.size() == 1) {
      return fitting.get(0);
    }
    List<String> names =
        (fitting.isEmpty() ? all : fitting).stream().map(Descriptor::getFullName).toList();
    if (name != null && fitting.isEmpty()) {
      throw UsageException.unknown("message", name, names).at(file.toString(), 0);
    }
    throw Definitions.mistake(
        file,
        names.isEmpty()
            ? "it defines no message"
            : "choose one of its messages with the option message: " + String.join(", ", names));
  }

  private static Stream<Descriptor> withNested(Descriptor message) {
    return Stream.concat(
            Stream.of(message), message.getNestedTypes().stream().flatMap(Definition::withNested))
        .filter(each -> !each.getOptions().getMapEntry());
  }

  /** The messages that no other holds, in the files that no other imports. */
  private static List<Descriptor> outermost(List<FileDescriptor> files, List<Descriptor> all) {
    Set<Descriptor> held = new HashSet<>();
    for (Descriptor message : all) {
      for (FieldDescriptor field : message.getFields()) {
        FieldDescriptor content =
            field.isMapField() ? field.getMessageType().findFieldByNumber(2) : field;
        if (isMessage(content) && !content.getMessageType().equals(message)) {
          held.add(content.getMessageType());
        }
      }
    }
    return files.stream()
        .filter(file -> files.stream().noneMatch(other -> other.getDependencies().contains(file)))
        .flatMap(file -> file.getMessageTypes().stream())
        .filter(message -> !held.contains(message))
        .toList();
  }

  static boolean isMessage(FieldDescriptor field) {
    return field.getJavaType() == FieldDescriptor.JavaType.MESSAGE;
  }

  /** The names that records have for a message's fields, in the order of their declaration. */
  Shape shape(Descriptor type) {
    return Shape.of(
        type.getFields().stream()
            .map(field -> schema == null ? field.getName() : field.getJsonName())
            .toList());
  }

  /** Whether the message has one field for each record type, of which one is set. */
  boolean hasRecordTypes() {
    return schema != null && !schema.recordTypes().isEmpty();
  }
}
