package crossdock.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.record.BooleanValue;
import crossdock.record.DataException;
import crossdock.record.DateValue;
import crossdock.record.DecimalValue;
import crossdock.record.IntegerValue;
import crossdock.record.NullValue;
import crossdock.record.TextValue;
import crossdock.record.TimestampValue;
import crossdock.record.Value;
import java.time.LocalDate;
import java.time.LocalDateTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class FieldTest {
  private static Field field(String keys) {
    return Schema.parse("s.yaml", "fields: [{name: f, " + keys + "}]").fields().get(0);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "values.psv", delimiter = '|', quoteCharacter = '`')
  void readsAValueOrSaysWhyNot(String keys, String text, String outcome) {
    Field field = field(keys);
    if (outcome.startsWith("!")) {
      assertThatThrownBy(() -> field.read(TextValue.of(text)))
          .isInstanceOf(DataException.class)
          .hasMessageContaining(outcome.substring(1));
      return;
    }
    Value value = field.read(TextValue.of(text));
    assertThat(value.kind().label() + " " + JsonText.of(value)).isEqualTo(outcome);
    assertThat(field.read(value)).isEqualTo(value);
    assertThat(field.read(TextValue.of(field.spell(value)))).isEqualTo(value);
  }

  @Test
  void spellsInTheFieldsOwnFormat() {
    assertThat(field("type: number, decimalChar: ','").spell(new DecimalValue("-2500.50")))
        .isEqualTo("-2500,50");
    assertThat(
            field("type: date, format: '%d.%m.%Y'").spell(new DateValue(LocalDate.of(2031, 2, 3))))
        .isEqualTo("03.02.2031");
    assertThat(field("type: boolean, trueValues: [J], falseValues: [N]").spell(BooleanValue.FALSE))
        .isEqualTo("N");
    assertThat(field("missingValues: [n/a]").spell(NullValue.NULL)).isEqualTo("n/a");
  }

  @Test
  void refusesToSpellWhatTheFormatWouldCut() {
    Value precise = new TimestampValue(LocalDateTime.of(2031, 2, 3, 4, 5, 6));
    assertThatThrownBy(() -> field("type: datetime, format: '%F %R'").spell(precise))
        .hasMessageContaining("cannot be written whole");
    Value old = new DateValue(LocalDate.of(1931, 2, 3));
    assertThatThrownBy(() -> field("type: date, format: '%d.%m.%y'").spell(old))
        .hasMessageContaining("cannot be written whole");
  }

  @Test
  void takesValuesThatHaveAKindOnlyWithoutLoss() {
    assertThat(field("type: integer").read(new DecimalValue("5.00"))).isEqualTo(IntegerValue.of(5));
    assertThat(field("type: string").read(IntegerValue.of(5))).isEqualTo(TextValue.of("5"));
    assertThatThrownBy(() -> field("type: integer").read(new DecimalValue("5.5")))
        .hasMessage("'5.5' is not an integer");
    Value noon = new TimestampValue(LocalDateTime.of(2031, 2, 3, 12, 0));
    assertThatThrownBy(() -> field("type: date").read(noon)).hasMessageContaining("time of day");
  }

  @Test
  void givesLayoutKeysWithTheirLine() {
    Schema schema = Schema.parse("s.yaml", "fields:\n- name: a\n  width: 3\n- name: b\n  width: x");
    assertThat(schema.fields().get(0).descriptor().get("width").map(Descriptor::count)).contains(3);
    assertThatThrownBy(() -> schema.fields().get(1).descriptor().require("width").count())
        .hasMessage("s.yaml line 5: width takes a whole number, not 'x'");
  }
}
