package crossdock.objects;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIdentityInfo;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.ObjectIdGenerators;
import crossdock.convert.ObjectFormat;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.DateValue;
import crossdock.record.DecimalValue;
import crossdock.record.IntegerValue;
import crossdock.record.TextValue;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ObjectsTest {
  enum Fuel {
    DIESEL,
    POWER
  }

  interface Vehicle {}

  record Engine(Fuel fuel, double litres) {}

  record Car(String plate, int seats, Engine engine, List<String> tags) implements Vehicle {}

  @JsonTypeName("lorry")
  record Truck(String plate, BigDecimal load, LocalDate due, Optional<Long> axles)
      implements Vehicle {}

  record Fleet(Vehicle flagship, List<Vehicle> vehicles, Map<String, Integer> sites) {}

  record Times(
      LocalTime opens,
      LocalDateTime local,
      OffsetDateTime offset,
      Instant instant,
      ZonedDateTime zoned,
      Duration stay,
      UUID id,
      float share,
      Map<LocalDate, Boolean> open) {}

  static class Part {
    @JsonProperty("part_no")
    String number;

    @JsonFormat(pattern = "dd.MM.yyyy")
    LocalDate made;

    @JsonUnwrapped Size size;
    @JsonIgnore String secret = "hidden";
    transient int cache = 7;
  }

  static class Size {
    byte width;
  }

  static class Bolt extends Part {
    boolean zinc;
  }

  static class Node {
    List<Node> next = new ArrayList<>();
  }

  @JsonIdentityInfo(generator = ObjectIdGenerators.IntSequenceGenerator.class)
  abstract static class Stop {
    Stop next;
  }

  static class Dock extends Stop {}

  sealed interface Load permits Box {}

  record Box(int kg) implements Load {}

  record Loose(@JsonTypeInfo(use = JsonTypeInfo.Id.CLASS) Object any, Class<?> type) {}

  private static final Car CAR = new Car("017", 4, new Engine(Fuel.DIESEL, 1.6), List.of("a,b"));
  private static final Car BARE_CAR = new Car("B", 2, null, List.of());
  private static final Truck TRUCK =
      new Truck(
          "T",
          new BigDecimal("2500.00"),
          LocalDate.of(2031, 2, 28),
          Optional.of(7310582946120385571L));
  private static final ObjectFormat JSONL = ObjectFormat.named("jsonl");

  private static InputStream written(ObjectFormat format, Object... objects) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    format.write(List.of(objects), out);
    return new ByteArrayInputStream(out.toByteArray());
  }

  private static String json(Object... objects) throws IOException {
    return new String(written(JSONL, objects).readAllBytes(), UTF_8).strip();
  }

  private static InputStream text(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "json", "xml", "soap", "yaml", "html", "xlsx", "avro", "parquet"})
  void carsAndTrucksComeBackAsCarsAndTrucks(String name) throws IOException {
    ObjectFormat format = ObjectFormat.named(name);

    assertThat(
            format.read(
                written(format, CAR, TRUCK, BARE_CAR), Vehicle.class, Car.class, Truck.class))
        .containsExactly(CAR, TRUCK, BARE_CAR);
    assertThat(format.read(written(format, TRUCK), Vehicle.class, Car.class, Truck.class))
        .containsExactly(TRUCK);
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv", "jsonl", "xml", "yaml"})
  void nestedSubclassesTimesAndBareValuesComeBack(String name) throws IOException {
    ObjectFormat format = ObjectFormat.named(name);
    Fleet one = new Fleet(CAR, List.of(TRUCK, CAR), Map.of("east", 1));
    Fleet other = new Fleet(TRUCK, List.of(CAR), Map.of("west", 2));
    OffsetDateTime at = OffsetDateTime.parse("2031-03-30T02:30:00.000000001+05:45");
    Times times =
        new Times(
            LocalTime.NOON,
            at.toLocalDateTime(),
            at,
            at.toInstant(),
            ZonedDateTime.parse("2031-03-30T03:30+02:00[Europe/Oslo]"),
            Duration.ofMinutes(90),
            new UUID(1, 2),
            0.1f,
            Map.of(at.toLocalDate(), true));

    assertThat(format.read(written(format, one, other), Fleet.class, Car.class, Truck.class))
        .containsExactly(one, other);
    assertThat(format.read(written(format, times), Times.class)).containsExactly(times);
    assertThat(format.read(written(format, Fuel.POWER, Fuel.DIESEL), Fuel.class))
        .containsExactly(Fuel.POWER, Fuel.DIESEL);
  }

  @Test
  void aRecordKeepsKindsAndDigits() {
    DataRecord record = JavaValues.toRecord(TRUCK);

    assertThat(record.type()).isEqualTo("lorry");
    assertThat(record.values())
        .containsExactly(
            TextValue.of("T"),
            new DecimalValue("2500.00"),
            new DateValue(TRUCK.due()),
            new IntegerValue("7310582946120385571"));
    assertThat(JavaValues.toRecord(CAR.engine()).type()).isNull();
    assertThat(JavaValues.toObject(record, Truck.class)).isEqualTo(TRUCK);
  }

  @Test
  void honoursAnnotationsAndTransientFields() throws IOException {
    String lines =
        """
        {"made":"01.02.2031","width":8,"part_no":"K-1"}
        {"#type":"Bolt","made":null,"width":9,"zinc":true,"part_no":"K-2"}""";
    List<Part> parts = JSONL.read(text(lines), Part.class, Bolt.class);

    assertThat(parts.get(0).made).isEqualTo("2031-02-01");
    assertThat(parts.get(1)).isInstanceOf(Bolt.class);
    assertThat(json(parts.toArray())).isEqualTo(lines);
  }

  @Test
  void readsAttributesAndAnyElementNameIntoOneClass() throws IOException {
    String xml = "<list xmlns='urn:a'><motor fuel='POWER'><litres>0</litres></motor></list>";

    assertThat(ObjectFormat.named("xml").read(text(xml), Engine.class))
        .containsExactly(new Engine(Fuel.POWER, 0));
  }

  @Test
  void aCycleIsAnErrorWithItsPath() throws IOException {
    Node first = new Node();
    Node shared = new Node();
    first.next.addAll(List.of(shared, shared));
    assertThat(json(first)).isEqualTo("{\"next\":[{\"next\":[]},{\"next\":[]}]}");

    shared.next.add(first);
    assertThatThrownBy(() -> json(first))
        .hasMessageStartingWith("record 1, field next[1].next[1]: this leads back to the Node");
    Map<String, Object> map = new HashMap<>();
    map.put("self", map);
    assertThatThrownBy(() -> JavaValues.toRecord(map))
        .hasMessageContainingAll("field self", "cycle");
  }

  @ParameterizedTest
  @ValueSource(strings = {"jsonl", "xml"})
  void aCycleComesBackWhereTheClassDeclaresIdentity(String name) throws IOException {
    Dock dock = new Dock();
    dock.next = new Dock();
    dock.next.next = dock;
    ObjectFormat format = ObjectFormat.named(name);

    Stop back = format.read(written(format, dock), Stop.class, Dock.class).get(0);

    assertThat(back.next).isNotSameAs(back);
    assertThat(back.next.next).isSameAs(back);
  }

  @Test
  void makesOnlyTheClassesThatWereNamed() throws IOException {
    assertThat(JSONL.read(written(JSONL, new Box(1)), Load.class)).containsExactly(new Box(1));
    assertThatThrownBy(() -> JSONL.read(written(JSONL, CAR, TRUCK), Vehicle.class, Car.class))
        .hasMessageContaining(
            "record 2: the type 'lorry' is not among the classes that were named (known: Car)");
    assertThatThrownBy(
            () -> JSONL.read(text("{\"flagship\":{\"#type\":\"java.io.File\"}}"), Fleet.class))
        .hasMessageContaining("field flagship: the type 'java.io.File' is not among");
    assertThatThrownBy(
            () -> JSONL.read(text("{\"any\":{\"@class\":\"java.util.Random\"}}"), Loose.class))
        .hasMessageContainingAll("field any", "denied");
    assertThatThrownBy(() -> JSONL.read(text("{\"type\":\"java.io.File\"}"), Loose.class))
        .hasMessageContaining("may not name a Java class");
    assertThatThrownBy(() -> JSONL.read(written(JSONL, CAR), Fleet.class, Car.class))
        .isInstanceOf(DataException.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "seats":2.5                                | field seats: '2.5' does not fit the Java type int
          "seats":"4294967296"                       | field seats: '4294967296' does not fit
          "seats":""                                 | field seats
          "seats":1,"plaet":"x"                      | field plaet: Car has no such property: did you mean 'plate'?
          "seats":1,"engine":{"fuel":"gas"}          | field engine.fuel: 'gas' does not fit the Java type Fuel
          "engine":{"litres":7310582946120385571}    | field engine.litres: '7310582946120385571' does not fit
          """)
  void neverChangesAValueToFit(String fields, String message) {
    assertThatThrownBy(() -> JSONL.read(text("{" + fields + "}"), Car.class))
        .isInstanceOf(DataException.class)
        .hasMessageContainingAll("line 1", message);
  }
}
