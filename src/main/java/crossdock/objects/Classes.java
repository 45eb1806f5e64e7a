package crossdock.objects;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.cfg.MapperConfig;
import com.fasterxml.jackson.databind.jsontype.PolymorphicTypeValidator;
import com.fasterxml.jackson.databind.util.TokenBuffer;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Messages;
import crossdock.record.Outline;
import crossdock.record.UsageException;
import crossdock.record.Value;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The classes that a user names, and the making of their instances from records. An input chooses
 * among these classes, those that they permit or list as subtypes, and the declared types of their
 * properties, and can never name another. Any number of threads may share one.
 */
public final class Classes {
  /** The field of a record that stands for a bare value. */
  static final String BARE_VALUE = "value";

  private final List<Class<?>> named;
  private final ObjectMapper mapper;
  private final ValueTokens fitting;
  private final Map<Class<?>, List<Class<?>>> families = new ConcurrentHashMap<>();

  private Classes(List<Class<?>> named) {
    this.named = List.copyOf(named);
    mapper =
        Mappers.builder()
            .addModule(Subclassing.module(this))
            .registerSubtypes(this.named)
            .polymorphicTypeValidator(new OnlyNamed())
            .build();
    fitting = new ValueTokens(mapper, this);
  }

  /**
   * The first class is the one that every record becomes, or {@code Object} for any that is named.
   * The others are its subclasses, or those of its properties' types.
   *
   * @throws UsageException if a record could not tell two of the classes apart
   */
  public static Classes of(List<Class<?>> named) {
    Classes classes = new Classes(named);
    Map<String, Class<?>> byName = new HashMap<>();
    for (Class<?> type : classes.family(Object.class)) {
      Class<?> other = byName.put(TypeNames.of(type).toLowerCase(Locale.ROOT), type);
      if (other != null) {
        throw new UsageException(
            "the classes %s and %s have one name (give one another with @JsonTypeName)"
                .formatted(other.getName(), type.getName()));
      }
    }
    return classes;
  }

  /**
   * The record as an instance of the class that its type names.
   *
   * @param outline that of the record's stream, which says whether its type means anything
   * @throws DataException with the field, if the record does not fit
   */
  public Object toObject(DataRecord record, Outline outline) {
    Class<?> first = named.get(0);
    if (TypeNames.hasOwnTypeInfo(first)) {
      return build(record, first);
    }
    List<Class<?>> family = family(first);
    boolean anyName =
        !outline.typesMatter() && family.equals(List.of(first)) && !TypeNames.isTyped(first);
    return build(record, choose(first, anyName ? null : record.type()));
  }

  Object build(DataRecord record, Class<?> type) {
    JavaType target = mapper.constructType(type);
    Value bare = record.size() == 1 && ValueTokens.isBare(target) ? record.value(BARE_VALUE) : null;
    Map<String, Value> fields = Fields.of(record);
    fields.remove(DataRecord.TYPE_FIELD);
    try (TokenBuffer tokens = new TokenBuffer(mapper, false)) {
      fitting.write(bare == null ? Fields.toRecord(fields) : bare, target, tokens);
      try (JsonParser parser = tokens.asParser()) {
        Object object = mapper.readValue(parser, target);
        if (object == null) {
          throw new DataException("the record is empty, and makes no " + type.getSimpleName());
        }
        return object;
      }
    } catch (IOException e) {
      throw Mappers.fault(e);
    }
  }

  /** The class to make in a place of a declared type, for a record of a type or of none. */
  Class<?> choose(Class<?> declared, @Nullable String type) {
    List<Class<?>> family = family(declared);
    if (type == null && family.contains(declared)) {
      return declared;
    }
    if (type == null && family.size() == 1) {
      return family.get(0);
    }
    String local = type == null ? "" : type.substring(type.indexOf(':') + 1);
    for (Class<?> candidate : family) {
      if (TypeNames.of(candidate).equalsIgnoreCase(type)
          || TypeNames.of(candidate).equalsIgnoreCase(local)) {
        return candidate;
      }
    }
    throw new DataException(
            type == null
                ? "the record has no type to choose its class by"
                : "the type " + Messages.quote(type) + " is not among the classes that were named")
        .advise(
            family.isEmpty()
                ? "name the subclasses of " + declared.getSimpleName()
                : family.stream()
                    .map(TypeNames::of)
                    .collect(Collectors.joining(", ", "known: ", "")));
  }

  /** The classes that can stand where one is declared. */
  private List<Class<?>> family(Class<?> declared) {
    return families.computeIfAbsent(
        declared,
        base ->
            Stream.concat(Stream.of(base), named.stream())
                .flatMap(Classes::withSubtypes)
                .filter(type -> type != Object.class && base.isAssignableFrom(type))
                .filter(Classes::isConcrete)
                .distinct()
                .toList());
  }

  private static Stream<Class<?>> withSubtypes(Class<?> type) {
    Stream<Class<?>> permitted =
        type.isSealed() && !type.isEnum() ? Stream.of(type.getPermittedSubclasses()) : Stream.of();
    Stream<Class<?>> listed =
        Stream.ofNullable(type.getDeclaredAnnotation(JsonSubTypes.class))
            .flatMap(all -> Stream.of(all.value()))
            .map(JsonSubTypes.Type::value);
    return Stream.concat(
        Stream.of(type),
        Stream.concat(permitted, listed)
            .filter(each -> each != type && type.isAssignableFrom(each))
            .flatMap(Classes::withSubtypes));
  }

  private static boolean isConcrete(Class<?> type) {
    return type.isEnum() || TypeNames.isBuiltIn(type) || !Modifier.isAbstract(type.getModifiers());
  }

  /** Where annotations let an input give a class's full name, allows only those that are known. */
  private final class OnlyNamed extends PolymorphicTypeValidator.Base {
    @Override
    public Validity validateSubClassName(MapperConfig<?> config, JavaType base, String name) {
      boolean known =
          Stream.concat(named.stream(), family(base.getRawClass()).stream())
              .anyMatch(type -> type.getName().equals(name));
      return known ? Validity.ALLOWED : Validity.DENIED;
    }
  }
}
