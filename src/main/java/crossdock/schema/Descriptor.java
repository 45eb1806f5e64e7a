package crossdock.schema;

import crossdock.record.BooleanValue;
import crossdock.record.DataRecord;
import crossdock.record.ExactNumber;
import crossdock.record.ListValue;
import crossdock.record.Messages;
import crossdock.record.NullValue;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.UsageException;
import crossdock.record.Value;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * A part of a JSON or YAML file that users write: a mapping, a list or a single value. Its
 * accessors throw a {@link UsageException} that names the file and line, so a format reads its own
 * keys with {@code field.descriptor().get("width").map(Descriptor::count)}.
 */
public final class Descriptor {
  private final Place place;
  private final Content content;

  /** Where a part stands, and the key that it stands under. */
  record Place(String file, long line, String key) {}

  /** What a part holds. */
  sealed interface Content {}

  record Mapping(Map<String, Descriptor> members) implements Content {}

  record Sequence(List<Descriptor> items) implements Content {}

  record Single(String text, boolean quoted) implements Content {}

  Descriptor(Place place, Content content) {
    this.place = place;
    this.content = content;
  }

  /** Parses the text of a file: as JSON if its name ends in {@code .json}, and else as YAML. */
  public static Descriptor parse(String fileName, String text) {
    String body = text.startsWith("\uFEFF") ? text.substring(1) : text;
    return fileName.toLowerCase(Locale.ROOT).endsWith(".json")
        ? JsonText.descriptor(fileName, body)
        : YamlText.descriptor(fileName, body);
  }

  public long line() {
    return place.line();
  }

  /** A mistake in this part, to be thrown. */
  public UsageException mistake(String reason) {
    return locate(new UsageException(reason));
  }

  /** Places a mistake in this part. */
  public UsageException locate(UsageException mistake) {
    return mistake.at(place.file(), place.line());
  }

  public boolean isMapping() {
    return content instanceof Mapping;
  }

  /** The keys of a mapping with their values, in order. */
  public Map<String, Descriptor> members() {
    if (content instanceof Mapping mapping) {
      return Collections.unmodifiableMap(mapping.members());
    }
    throw wants("keys with values");
  }

  public Optional<Descriptor> get(String key) {
    return Optional.ofNullable(members().get(key));
  }

  public Descriptor require(String key) {
    return get(key).orElseThrow(() -> mistake("the key " + key + " is missing here"));
  }

  public List<Descriptor> items() {
    if (content instanceof Sequence sequence) {
      return sequence.items();
    }
    throw wants("a list");
  }

  /** The items of a list, or else this one value. */
  public List<Descriptor> oneOrMore() {
    return content instanceof Sequence ? items() : List.of(this);
  }

  /** A single value as it was written. */
  public String text() {
    if (content instanceof Single single) {
      return single.text();
    }
    throw wants("a single value");
  }

  /** A whole number that is not negative. */
  public int count() {
    if (!text().matches("[0-9]{1,9}")) {
      throw wants("a whole number");
    }
    return Integer.parseInt(text());
  }

  public boolean flag() {
    return oneOf(List.of("true", "false")).equals("true");
  }

  /** An enum's constant, which users spell in lower case with hyphens. */
  public <E extends Enum<E>> E choice(Class<E> choices) {
    List<E> constants = List.of(choices.getEnumConstants());
    List<String> words =
        constants.stream()
            .map(each -> each.name().toLowerCase(Locale.ROOT).replace('_', '-'))
            .toList();
    return constants.get(words.indexOf(oneOf(words)));
  }

  /** One of some lower-case words, written in any letter case. */
  public String oneOf(List<String> words) {
    String word = text().toLowerCase(Locale.ROOT);
    if (!words.contains(word)) {
      throw locate(UsageException.unknown(place.key(), text(), words));
    }
    return word;
  }

  /** This part as a value. Only what JSON would take for a number is one: {@code 017} is text. */
  public Value value() {
    if (content instanceof Mapping mapping) {
      return DataRecord.of(
          Shape.of(List.copyOf(mapping.members().keySet())),
          mapping.members().values().stream().map(Descriptor::value).toList());
    }
    if (content instanceof Single single) {
      return single.quoted() ? TextValue.of(single.text()) : plain(single.text());
    }
    return new ListValue(items().stream().map(Descriptor::value).toList());
  }

  private static Value plain(String text) {
    return switch (text) {
      case "", "~", "null" -> NullValue.NULL;
      case "true" -> BooleanValue.TRUE;
      case "false" -> BooleanValue.FALSE;
      default -> {
        ExactNumber number = ExactNumber.parse(text);
        yield number == null ? TextValue.of(text) : number;
      }
    };
  }

  /** Refuses a key that is not known. */
  public void allowOnly(String what, Collection<String> known) {
    members()
        .forEach(
            (key, value) -> {
              if (!known.contains(key)) {
                throw value.locate(UsageException.unknown(what, key, known));
              }
            });
  }

  /** Where any key is allowed, refuses one so near to a known key that it must be a slip. */
  void refuseSlips(Collection<String> known) {
    members()
        .forEach(
            (key, value) -> {
              String suggestion = Messages.suggestion(key, known);
              if (!known.contains(key) && !suggestion.isEmpty()) {
                throw value.mistake("unknown key " + Messages.quote(key) + suggestion);
              }
            });
  }

  private UsageException wants(String what) {
    String found = content instanceof Single single ? ", not " + Messages.quote(single.text()) : "";
    return mistake(place.key() + " takes " + what + found);
  }
}
