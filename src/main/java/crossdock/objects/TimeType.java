package crossdock.objects;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.KeyDeserializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.cfg.MapperConfig;
import com.fasterxml.jackson.databind.deser.ContextualDeserializer;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.ContextualSerializer;
import crossdock.record.DataException;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQuery;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A type of date or time, which becomes a value of the same kind where records have one.
 *
 * @param query null if a pattern in {@link JsonFormat} does not apply to it
 */
record TimeType<T>(
    Class<T> type,
    Function<String, T> parse,
    @Nullable TemporalQuery<T> query,
    Function<T, Value> toValue) {
  static <T> TimeType<T> asText(
      Class<T> type, Function<String, T> parse, @Nullable TemporalQuery<T> query) {
    return new TimeType<>(type, parse, query, time -> TextValue.of(time.toString()));
  }

  void addTo(SimpleModule module) {
    module.addSerializer(type, new Writing(null));
    module.addDeserializer(type, new Reading(null));
    module.addKeyDeserializer(
        type,
        new KeyDeserializer() {
          @Override
          public Object deserializeKey(String key, DeserializationContext context) {
            return read(key, null);
          }
        });
  }

  private T read(String text, @Nullable DateTimeFormatter pattern) {
    try {
      return pattern == null ? parse.apply(text) : pattern.parse(text, requireNonNull(query));
    } catch (DateTimeException | IllegalArgumentException e) {
      throw new DataException(Mappers.misfit(text, type), e);
    }
  }

  private @Nullable DateTimeFormatter patternOf(
      @Nullable BeanProperty property, MapperConfig<?> config) {
    JsonFormat.Value format =
        property == null || query == null ? null : property.findPropertyFormat(config, type);
    if (format == null || !format.hasPattern()) {
      return null;
    }
    // Only strict parsing refuses the 31st of February, and then yyyy needs an era.
    DateTimeFormatterBuilder builder =
        new DateTimeFormatterBuilder().appendPattern(format.getPattern());
    if (format.getPattern().contains("y")) {
      builder.parseDefaulting(ChronoField.ERA, 1);
    }
    DateTimeFormatter pattern =
        builder
            .toFormatter(format.hasLocale() ? format.getLocale() : Locale.ENGLISH)
            .withResolverStyle(ResolverStyle.STRICT);
    if (format.hasTimeZone()) {
      return pattern.withZone(format.getTimeZone().toZoneId());
    }
    return type == Instant.class ? pattern.withZone(ZoneOffset.UTC) : pattern;
  }

  private final class Writing extends JsonSerializer<T> implements ContextualSerializer {
    private final @Nullable DateTimeFormatter pattern;

    Writing(@Nullable DateTimeFormatter pattern) {
      this.pattern = pattern;
    }

    @Override
    public JsonSerializer<?> createContextual(
        SerializerProvider provider, @Nullable BeanProperty property) {
      return new Writing(patternOf(property, provider.getConfig()));
    }

    @Override
    public void serialize(T time, JsonGenerator out, SerializerProvider provider)
        throws IOException {
      out.writeEmbeddedObject(
          pattern == null
              ? toValue.apply(time)
              : TextValue.of(pattern.format((TemporalAccessor) time)));
    }
  }

  private final class Reading extends JsonDeserializer<T> implements ContextualDeserializer {
    private final @Nullable DateTimeFormatter pattern;

    Reading(@Nullable DateTimeFormatter pattern) {
      this.pattern = pattern;
    }

    @Override
    public JsonDeserializer<?> createContextual(
        DeserializationContext context, @Nullable BeanProperty property) {
      return new Reading(patternOf(property, context.getConfig()));
    }

    @Override
    public T deserialize(JsonParser in, DeserializationContext context) throws IOException {
      Object typed = in.getEmbeddedObject();
      if (type.isInstance(typed)) {
        return type.cast(typed);
      }
      return read(typed == null ? in.getText() : typed.toString(), typed == null ? pattern : null);
    }
  }
}
