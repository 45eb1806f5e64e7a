package crossdock.format.layout;

import crossdock.format.Limits;
import crossdock.format.layout.RecordLayout.Place;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.ListValue;
import crossdock.record.Outline;
import crossdock.record.UsageException;
import crossdock.schema.Field;
import crossdock.schema.Schema;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The record types of a schema, and how a row tells which it is. */
final class FileLayout {
  private final Schema schema;
  private final Medium medium;
  private final List<RecordLayout> types;
  private final @Nullable RecordLayout first;
  private final @Nullable RecordLayout last;
  private final @Nullable RecordLayout rest;

  FileLayout(@Nullable Schema given, Medium medium, Limits limits) {
    if (given == null) {
      throw new UsageException(
          "the format %s needs a schema that lays out its fields (give one with --schema)"
              .formatted(medium.formatName()));
    }
    this.schema = given;
    this.medium = medium;
    types =
        (given.recordTypes().isEmpty() ? List.of(given) : given.recordTypes().values())
            .stream().map(type -> new RecordLayout(type, given, medium, limits)).toList();
    first = sole(type -> type.place() == Place.FIRST, "position: first");
    last = sole(type -> type.place() == Place.LAST, "position: last");
    rest =
        sole(
            type -> type.place() == Place.ANYWHERE && !type.hasCode(),
            "neither a code nor a position");
    for (RecordLayout type : types) {
      if (type.hasCode()) {
        sole(
            other -> other.hasCode() && other.matches(type.blankRow()),
            "a code that starts " + type.codeIn(type.blankRow()));
      }
    }
  }

  private @Nullable RecordLayout sole(Predicate<RecordLayout> test, String what) {
    List<RecordLayout> found = types.stream().filter(test).toList();
    if (found.size() > 1) {
      throw found
          .get(1)
          .schema()
          .descriptor()
          .mistake(
              "the types %s and %s cannot be told apart: both have %s"
                  .formatted(found.get(0).type(), found.get(1).type(), what));
    }
    return found.isEmpty() ? null : found.get(0);
  }

  Medium medium() {
    return medium;
  }

  Alphabet alphabet() {
    return medium.alphabet();
  }

  List<RecordLayout> types() {
    return types;
  }

  int widest() {
    return types.stream().mapToInt(RecordLayout::width).max().orElseThrow();
  }

  /** The type that a file must start with. */
  @Nullable RecordLayout first() {
    return first;
  }

  /** The type that a file must end with. */
  @Nullable RecordLayout last() {
    return last;
  }

  Outline outline() {
    return schema.recordTypes().isEmpty()
        ? new Outline(
            schema.shape(), schema.fields().stream().noneMatch(FileLayout::mayNest), false)
        : Outline.UNDECLARED;
  }

  private static boolean mayNest(Field field) {
    return field
        .defaultValue()
        .filter(value -> value instanceof ListValue || value instanceof DataRecord)
        .isPresent();
  }

  /** Whether the schema keeps or drops records of other types, rather than refuses them. */
  boolean allowsUnknownTypes() {
    return schema
        .descriptor()
        .get("unknownTypes")
        .filter(given -> !given.text().equalsIgnoreCase("refuse"))
        .isPresent();
  }

  /**
   * The type of a row, or null if its code is not known.
   *
   * @param endsFile whether a record of a width would be the file's last
   */
  @Nullable RecordLayout typeOf(int[] row, boolean startsFile, IntPredicate endsFile) {
    if (startsFile && first != null) {
      if (!first.matches(row)) {
        throw new DataException(
            "it starts with the code %s, where the type %s has %s"
                .formatted(first.codeIn(row), first.type(), first.codeIn(first.blankRow())));
      }
      return first;
    }
    if (last != null && !last.hasCode() && endsFile.test(last.width())) {
      return last;
    }
    for (RecordLayout type : types) {
      if (type.hasCode() && type.matches(row) && (rest == null || !type.equals(first))) {
        return type;
      }
    }
    return rest;
  }

  DataException unknownCode(int[] row) {
    List<RecordLayout> coded = types.stream().filter(RecordLayout::hasCode).toList();
    if (coded.isEmpty()) {
      return new DataException("the layout has no type for a record in this place");
    }
    return new DataException("the code " + coded.get(0).codeIn(row) + " is not known")
        .advise(
            coded.stream()
                .map(type -> type.codeIn(type.blankRow()) + " for " + type.schema().name())
                .collect(Collectors.joining(", ", "known: ", "")));
  }
}
