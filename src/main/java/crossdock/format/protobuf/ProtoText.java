package crossdock.format.protobuf;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.protobuf.DescriptorProtos.DescriptorProto;
import com.google.protobuf.DescriptorProtos.EnumDescriptorProto;
import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import com.google.protobuf.DescriptorProtos.FieldDescriptorProto.Label;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.squareup.wire.Syntax;
import com.squareup.wire.schema.Field;
import com.squareup.wire.schema.Location;
import com.squareup.wire.schema.ProtoType;
import com.squareup.wire.schema.internal.parser.EnumElement;
import com.squareup.wire.schema.internal.parser.FieldElement;
import com.squareup.wire.schema.internal.parser.MessageElement;
import com.squareup.wire.schema.internal.parser.OneOfElement;
import com.squareup.wire.schema.internal.parser.ProtoFileElement;
import com.squareup.wire.schema.internal.parser.ProtoParser;
import com.squareup.wire.schema.internal.parser.TypeElement;
import crossdock.format.typed.Definitions;
import crossdock.record.UsageException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the text of one .proto file into its descriptor, with type names still unresolved. */
final class ProtoText {
  private static final Pattern SYNTAX_ERROR =
      Pattern.compile("(?s)Syntax error in .*?:(\\d{1,9}):\\d+: (.*)");

  private final Path file;
  private final boolean proto3;

  private ProtoText(Path file, boolean proto3) {
    this.file = file;
    this.proto3 = proto3;
  }

  static FileDescriptorProto parse(String name, Path file) {
    String text = new String(Definitions.read(file), UTF_8).replace("\uFEFF", "");
    try {
      ProtoFileElement parsed =
          new ProtoParser(Location.get(name), text.toCharArray()).readProtoFile();
      if (parsed.getSyntax() != null
          && parsed.getSyntax() != Syntax.PROTO_2
          && parsed.getSyntax() != Syntax.PROTO_3) {
        throw Definitions.mistake(file, "an edition is read only from a descriptor set");
      }
      return new ProtoText(file, parsed.getSyntax() == Syntax.PROTO_3).file(name, parsed);
    } catch (IllegalStateException | IllegalArgumentException | IndexOutOfBoundsException e) {
      Matcher error = SYNTAX_ERROR.matcher(String.valueOf(e.getMessage()));
      throw error.matches()
          ? new UsageException(error.group(2)).at(file.toString(), Integer.parseInt(error.group(1)))
          : Definitions.mistake(file, "this is not a whole .proto file of syntax proto2 or proto3");
    }
  }

  private FileDescriptorProto file(String name, ProtoFileElement parsed) {
    FileDescriptorProto.Builder built =
        FileDescriptorProto.newBuilder()
            .setName(name)
            .setSyntax(proto3 ? "proto3" : "proto2")
            .setPackage(requireNonNullElse(parsed.getPackageName(), ""))
            .addAllDependency(parsed.getImports());
    for (String shared : parsed.getPublicImports()) {
      built.addPublicDependency(built.getDependencyCount()).addDependency(shared);
    }
    addTypes(parsed.getTypes(), built::addMessageType, built::addEnumType);
    return built.build();
  }

  private void addTypes(
      List<TypeElement> types,
      Consumer<DescriptorProto> messages,
      Consumer<EnumDescriptorProto> enums) {
    for (TypeElement type : types) {
      if (type instanceof MessageElement message) {
        messages.accept(message(message));
      } else if (type instanceof EnumElement choices) {
        EnumDescriptorProto.Builder built =
            EnumDescriptorProto.newBuilder().setName(choices.getName());
        choices
            .getConstants()
            .forEach(
                constant ->
                    built
                        .addValueBuilder()
                        .setName(constant.getName())
                        .setNumber(constant.getTag()));
        enums.accept(built.build());
      }
    }
  }

  private DescriptorProto message(MessageElement parsed) {
    if (!parsed.getGroups().isEmpty()
        || parsed.getOneOfs().stream().anyMatch(choice -> !choice.getGroups().isEmpty())) {
      throw new UsageException("groups are not supported")
          .at(file.toString(), parsed.getLocation().getLine());
    }
    DescriptorProto.Builder built = DescriptorProto.newBuilder().setName(parsed.getName());
    addTypes(parsed.getNestedTypes(), built::addNestedType, built::addEnumType);
    Map<FieldElement, Integer> oneOfs = new HashMap<>();
    for (OneOfElement choice : parsed.getOneOfs()) {
      choice.getFields().forEach(field -> oneOfs.put(field, built.getOneofDeclCount()));
      built.addOneofDeclBuilder().setName(choice.getName());
    }
    Stream.concat(parsed.getFields().stream(), oneOfs.keySet().stream())
        .sorted(
            Comparator.comparingInt((FieldElement field) -> field.getLocation().getLine())
                .thenComparingInt(field -> field.getLocation().getColumn()))
        .forEach(field -> addField(built, field, oneOfs.get(field)));
    return built.build();
  }

  private void addField(
      DescriptorProto.Builder message, FieldElement parsed, @Nullable Integer oneOf) {
    FieldDescriptorProto.Builder field = field(message, parsed.getName(), parsed.getTag());
    ProtoType type = ProtoType.get(parsed.getType());
    if (type.isMap()) {
      String entryName = parsed.getName() + "_Entry";
      DescriptorProto.Builder entry = message.addNestedTypeBuilder().setName(entryName);
      entry.getOptionsBuilder().setMapEntry(true);
      setType(field(entry, "key", 1), requireNonNull(type.getKeyType()));
      setType(field(entry, "value", 2), requireNonNull(type.getValueType()));
      field.setLabel(Label.LABEL_REPEATED).setTypeName(entryName);
      return;
    }
    setType(field, type);
    if (oneOf != null) {
      field.setOneofIndex(oneOf);
    } else if (parsed.getLabel() == Field.Label.REPEATED) {
      field.setLabel(Label.LABEL_REPEATED);
    } else if (parsed.getLabel() == Field.Label.REQUIRED) {
      field.setLabel(Label.LABEL_REQUIRED);
    } else if (parsed.getLabel() == Field.Label.OPTIONAL && proto3) {
      field.setProto3Optional(true).setOneofIndex(message.getOneofDeclCount());
      message.addOneofDeclBuilder().setName("_" + parsed.getName());
    }
    if (parsed.getDefaultValue() != null) {
      field.setDefaultValue(parsed.getDefaultValue());
    }
    parsed.getOptions().stream()
        .filter(option -> option.getName().equals("packed"))
        .forEach(option -> field.getOptionsBuilder().setPacked(option.getValue().equals("true")));
  }

  private static FieldDescriptorProto.Builder field(
      DescriptorProto.Builder message, String name, int number) {
    return message.addFieldBuilder().setName(name).setNumber(number).setLabel(Label.LABEL_OPTIONAL);
  }

  private static void setType(FieldDescriptorProto.Builder field, ProtoType type) {
    if (type.isScalar()) {
      field.setType(
          FieldDescriptorProto.Type.valueOf("TYPE_" + type.toString().toUpperCase(Locale.ROOT)));
    } else {
      field.setTypeName(type.toString());
    }
  }
}
