package crossdock.objects;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.exc.InvalidFormatException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import crossdock.record.DataException;
import crossdock.record.Messages;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** How Jackson is set up in both directions, and its complaints in users' words. */
final class Mappers {
  private static final int STEPS_SHOWN = 12;

  private Mappers() {}

  static JsonMapper.Builder builder() {
    return JsonMapper.builder()
        .addModule(JdkTypes.module())
        .visibility(PropertyAccessor.FIELD, JsonAutoDetect.Visibility.ANY)
        .defaultLocale(Locale.ROOT)
        .defaultLeniency(false)
        .enable(MapperFeature.PROPAGATE_TRANSIENT_MARKER)
        .disable(SerializationFeature.WRITE_DATES_AS_TIMESTAMPS)
        .disable(SerializationFeature.FAIL_ON_SELF_REFERENCES)
        .disable(SerializationFeature.FAIL_ON_EMPTY_BEANS)
        .enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
        .enable(DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
        .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT);
  }

  static DataException fault(IOException complaint) {
    if (!(complaint instanceof JsonMappingException mapping)) {
      return new DataException(String.valueOf(complaint.getMessage()), complaint);
    }
    DataException fault =
        mapping.getCause() instanceof DataException own
            ? own
            : new DataException(reason(mapping), mapping);
    StringBuilder path = new StringBuilder();
    for (JsonMappingException.Reference step :
        mapping.getPath().stream().limit(STEPS_SHOWN).toList()) {
      path.append(
          step.getFieldName() == null
              ? "[" + (step.getIndex() + 1) + "]"
              : (path.isEmpty() ? "" : ".") + step.getFieldName());
    }
    return path.isEmpty() ? fault : fault.inField(path.toString());
  }

  private static String reason(JsonMappingException complaint) {
    if (complaint instanceof UnrecognizedPropertyException unknown) {
      List<String> known =
          Stream.ofNullable(unknown.getKnownPropertyIds())
              .flatMap(Collection::stream)
              .map(String::valueOf)
              .toList();
      return unknown.getReferringClass().getSimpleName()
          + " has no such property"
          + Messages.suggestion(unknown.getPropertyName(), known);
    }
    if (complaint instanceof InvalidFormatException wrong && wrong.getTargetType() != null) {
      return misfit(String.valueOf(wrong.getValue()), wrong.getTargetType());
    }
    return Messages.oneLine(
        String.valueOf(complaint.getOriginalMessage())
            .replaceFirst(" \\((?:set|but could|use|enable) .*", ""));
  }

  static String misfit(String text, Class<?> type) {
    String choices = type.isEnum() ? " " + Arrays.toString(type.getEnumConstants()) : "";
    return Messages.quote(text) + " does not fit the Java type " + type.getSimpleName() + choices;
  }
}
