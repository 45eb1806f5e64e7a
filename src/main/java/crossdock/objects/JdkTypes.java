package crossdock.objects;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.BeanProperty;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.deser.ContextualDeserializer;
import com.fasterxml.jackson.databind.module.SimpleModule;
import crossdock.record.DataException;
import crossdock.record.DateValue;
import crossdock.record.IntegerValue;
import crossdock.record.OffsetTimestampValue;
import crossdock.record.TimeValue;
import crossdock.record.TimestampValue;
import crossdock.record.Value;
import java.io.IOException;
import java.sql.Date;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Teaches Jackson the JDK's types that it lacks or would change, and records that are already that.
 */
final class JdkTypes {
  private JdkTypes() {}

  static SimpleModule module() {
    SimpleModule module = new SimpleModule();
    Stream.of(
            new TimeType<>(LocalDate.class, LocalDate::parse, LocalDate::from, DateValue::new),
            new TimeType<>(LocalTime.class, LocalTime::parse, LocalTime::from, TimeValue::new),
            new TimeType<>(
                LocalDateTime.class,
                LocalDateTime::parse,
                LocalDateTime::from,
                TimestampValue::new),
            new TimeType<>(
                OffsetDateTime.class,
                OffsetDateTime::parse,
                OffsetDateTime::from,
                OffsetTimestampValue::new),
            new TimeType<>(
                Instant.class,
                Instant::parse,
                Instant::from,
                at -> new OffsetTimestampValue(at.atOffset(ZoneOffset.UTC))),
            new TimeType<>(
                Year.class, Year::parse, Year::from, year -> IntegerValue.of(year.getValue())),
            TimeType.asText(ZonedDateTime.class, ZonedDateTime::parse, ZonedDateTime::from),
            TimeType.asText(OffsetTime.class, OffsetTime::parse, OffsetTime::from),
            TimeType.asText(YearMonth.class, YearMonth::parse, YearMonth::from),
            TimeType.asText(MonthDay.class, MonthDay::parse, MonthDay::from),
            TimeType.asText(ZoneOffset.class, ZoneOffset::of, null),
            TimeType.asText(ZoneId.class, ZoneId::of, null),
            TimeType.asText(Duration.class, Duration::parse, null),
            TimeType.asText(Period.class, Period::parse, null),
            new TimeType<>(
                Date.class, Date::valueOf, null, day -> new DateValue(day.toLocalDate())),
            new TimeType<>(
                Time.class, Time::valueOf, null, time -> new TimeValue(time.toLocalTime())),
            new TimeType<>(
                Timestamp.class,
                text -> Timestamp.valueOf(LocalDateTime.parse(text)),
                null,
                at -> new TimestampValue(at.toLocalDateTime())))
        .forEach(type -> type.addTo(module));
    module.addSerializer(RecordMap.class, new Unwrapping<RecordMap>(RecordMap::record));
    module.addSerializer(Value.class, new Unwrapping<Value>(value -> value));
    module.addSerializer(
        Optional.class, new Unwrapping<Object>(value -> ((Optional<?>) value).orElse(null)));
    module.addDeserializer(Optional.class, new OptionalReader(null));
    module.addDeserializer(Class.class, new ClassRefusal());
    return module;
  }

  /** Writes what a wrapper holds. */
  private static final class Unwrapping<T> extends JsonSerializer<T> {
    private final Function<T, @Nullable Object> content;

    Unwrapping(Function<T, @Nullable Object> content) {
      this.content = content;
    }

    @Override
    public void serialize(T wrapper, JsonGenerator out, SerializerProvider provider)
        throws IOException {
      Object inside = content.apply(wrapper);
      if (inside instanceof Value) {
        out.writeEmbeddedObject(inside);
      } else {
        provider.defaultSerializeValue(inside, out);
      }
    }
  }

  private static final class OptionalReader extends JsonDeserializer<Optional<?>>
      implements ContextualDeserializer {
    private final @Nullable JavaType content;

    OptionalReader(@Nullable JavaType content) {
      this.content = content;
    }

    @Override
    public JsonDeserializer<?> createContextual(
        DeserializationContext context, @Nullable BeanProperty property) {
      return new OptionalReader(context.getContextualType().containedTypeOrUnknown(0));
    }

    @Override
    public Optional<?> deserialize(JsonParser in, DeserializationContext context)
        throws IOException {
      return Optional.ofNullable(context.readValue(in, requireNonNull(content)));
    }

    @Override
    public Optional<?> getNullValue(DeserializationContext context) {
      return Optional.empty();
    }
  }

  /** Jackson would load whichever class the input names. */
  private static final class ClassRefusal extends JsonDeserializer<Class<?>> {
    @Override
    public Class<?> deserialize(JsonParser in, DeserializationContext context) {
      throw new DataException("an input may not name a Java class")
          .advise("make the property text or an enum");
    }
  }
}
