package crossdock.format.protobuf;

import com.google.protobuf.AnyProto;
import com.google.protobuf.DescriptorProtos;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import com.google.protobuf.Descriptors.DescriptorValidationException;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.DurationProto;
import com.google.protobuf.EmptyProto;
import com.google.protobuf.FieldMaskProto;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.StructProto;
import com.google.protobuf.TimestampProto;
import com.google.protobuf.WrappersProto;
import crossdock.format.FileNames;
import crossdock.format.typed.Definitions;
import crossdock.record.Messages;
import crossdock.record.UsageException;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Loads a .proto file with what it imports, or a descriptor set, and links the definitions. */
final class ProtoFiles {
  private static final List<FileDescriptor> WELL_KNOWN =
      List.of(
          AnyProto.getDescriptor(),
          DescriptorProtos.getDescriptor(),
          DurationProto.getDescriptor(),
          EmptyProto.getDescriptor(),
          FieldMaskProto.getDescriptor(),
          StructProto.getDescriptor(),
          TimestampProto.getDescriptor(),
          WrappersProto.getDescriptor());

  private final Path file;
  private final Map<String, FileDescriptorProto> unlinked = new LinkedHashMap<>();
  private final Map<String, FileDescriptor> linked = new LinkedHashMap<>();
  private final Set<String> started = new HashSet<>();
  private final boolean text;

  private ProtoFiles(Path file) {
    this.file = file;
    this.text = FileNames.extension(file.toString()).equals("proto");
  }

  /** All the files, without those that come with protobuf. Mistakes are usage errors. */
  static List<FileDescriptor> read(Path file) {
    ProtoFiles files = new ProtoFiles(file);
    if (files.text) {
      String name = String.valueOf(file.getFileName());
      files.unlinked.put(name, ProtoText.parse(name, file));
    } else {
      files.readSet();
    }
    files.unlinked.keySet().forEach(files::link);
    return List.copyOf(files.linked.values());
  }

  private void readSet() {
    try {
      FileDescriptorSet.parseFrom(Definitions.read(file))
          .getFileList()
          .forEach(each -> unlinked.put(each.getName(), each));
    } catch (InvalidProtocolBufferException e) {
      throw Definitions.mistake(
          file, "this is not a descriptor set, and a definition in text must be named .proto");
    }
  }

  private FileDescriptor link(String name) {
    Optional<FileDescriptor> known =
        WELL_KNOWN.stream()
            .filter(each -> each.getName().equals(name))
            .findFirst()
            .or(() -> Optional.ofNullable(linked.get(name)));
    if (known.isPresent()) {
      return known.get();
    }
    if (!started.add(name)) {
      throw Definitions.mistake(file, Messages.quote(name) + " imports itself");
    }
    FileDescriptorProto definition = unlinked.get(name);
    definition = definition == null ? ProtoText.parse(name, imported(name)) : definition;
    FileDescriptor[] imports =
        definition.getDependencyList().stream().map(this::link).toArray(FileDescriptor[]::new);
    try {
      FileDescriptor result = FileDescriptor.buildFrom(definition, imports);
      linked.put(name, result);
      return result;
    } catch (DescriptorValidationException e) {
      throw Definitions.mistake(file, e.getMessage() == null ? e.getDescription() : e.getMessage());
    }
  }

  /** An import must lie in or below the first file's folder, also once links are followed. */
  private Path imported(String name) {
    if (!text) {
      throw Definitions.mistake(
          file,
          "the set lacks " + Messages.quote(name) + ": make it with protoc --include_imports");
    }
    UsageException refusal =
        Definitions.mistake(
            file, "the import " + Messages.quote(name) + " is not in or below this file's folder");
    try {
      Path folder = file.toAbsolutePath().resolveSibling(".").toRealPath();
      Path found = folder.resolve(name).toRealPath();
      if (!found.startsWith(folder)) {
        throw refusal;
      }
      return found;
    } catch (IOException | InvalidPathException e) {
      throw refusal;
    }
  }
}
