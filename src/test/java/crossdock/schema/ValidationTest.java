package crossdock.schema;

import static org.assertj.core.api.Assertions.assertThat;

import crossdock.convert.Explanation;
import crossdock.convert.Job;
import crossdock.convert.Stages;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.RecordSource;
import crossdock.testing.Records;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ValidationTest {
  private static final String PEOPLE =
      """
      fields:
        - {name: order_id, type: integer}
        - {name: city, aliases: [Ort]}
        - {name: currency, default: EUR}
      """;
  private static final String MIXED =
      """
      typeField: kind
      recordTypes:
        order: {fields: [{name: id, type: integer}], primaryKey: id}
        line:
          fields: [{name: order, type: integer}]
          foreignKeys: [{fields: order, reference: {resource: order, fields: id}}]
      """;

  @TempDir Path folder;

  private List<DataRecord> check(String schema, RecordSource input) throws IOException {
    ForeignTables codes = (name, fields) -> Records.table("code", "017", "x");
    try (Job job = new Job("in", folder)) {
      return Records.all(
          Stages.validate(
              Stages.adopt(job.trail().add("read", ""), input, job),
              Schema.parse("s.yaml", schema),
              codes,
              job));
    }
  }

  private List<String> faults(String schema, RecordSource input) {
    try {
      check(schema, input);
      return List.of();
    } catch (DataException | IOException e) {
      return Explanation.lines(e);
    }
  }

  @Test
  void matchesAHeaderWhateverItsCaseSpacingOrOrder() throws IOException {
    assertThat(check(PEOPLE, Records.table(" ORT ,Order ID", "Oslo,017")))
        .isEqualTo(Records.of("order_id: 17, city: Oslo, currency: EUR"));
  }

  @Test
  void aDefaultFillsAMissingColumnButNotAnEmptyCell() throws IOException {
    assertThat(check(PEOPLE, Records.table("order_id,city,currency", "1,Oslo,")))
        .isEqualTo(Records.of("order_id: 1, city: Oslo, currency: null"));
  }

  @Test
  void takesColumnsWithoutAHeaderByPosition() throws IOException {
    assertThat(check(PEOPLE, Records.table("column_1,column_2,column_3", "1,Oslo,NOK")))
        .isEqualTo(Records.of("order_id: 1, city: Oslo, currency: NOK"));
  }

  @Test
  void namesMissingAndUnknownColumnsAllAtOnce() {
    assertThat(faults(PEOPLE, Records.table("ciyt,extra")))
        .singleElement()
        .asString()
        .contains("missing columns 'order_id', 'city'", "'ciyt': did you mean 'city'?", "'extra'");
    assertThat(faults(PEOPLE, Records.table("order_id,city,Ort")))
        .containsExactly("in: both 'city' and 'Ort' stand for the field city");
  }

  @Test
  void dropsAnUnknownColumnOnlyWhenTold() throws IOException {
    RecordSource input = Records.table("x,order_id,city", "a,1,Oslo");
    assertThat(check(PEOPLE + "fieldsMatch: subset", input).get(0).shape().names())
        .containsExactly("order_id", "city", "currency", "x");
    assertThat(check(PEOPLE + "unknownFields: drop", input).get(0).size()).isEqualTo(3);
  }

  @Test
  void aDocumentMayLeaveOutAnOptionalField() throws IOException {
    assertThat(check(PEOPLE, Records.stream("'@order-id': 1")))
        .isEqualTo(Records.of("order_id: 1, city: null, currency: EUR"));
    assertThat(faults(PEOPLE + "primaryKey: order_id", Records.stream("order_id: 1", "city: a")))
        .singleElement()
        .asString()
        .startsWith("in line 2: record 2: missing field 'order_id'");
  }

  @Test
  void listsEveryFaultOfTheFirstBadRecords() {
    String schema = "fields: [{name: a, type: integer}, {name: b, type: date}]";
    assertThat(faults(schema, Records.table("a,b", "x,y", "1,", "z,")))
        .containsExactly(
            "in line 2: record 1, field a: 'x' is not an integer",
            "in line 2: record 1, field b: 'y' is not a date such as 2031-02-28",
            "in line 4: record 3, field a: 'z' is not an integer");
    assertThat(
            faults(
                schema, Records.table("a,b", Collections.nCopies(50, "x,").toArray(String[]::new))))
        .hasSize(11)
        .last()
        .asString()
        .contains("--rejects");
  }

  @Test
  void keysCompareByMeaningAndARejectTakesNone() {
    String schema =
        """
        fields: [{name: a, type: number}, {name: b, constraints: {unique: true}}]
        primaryKey: a
        """;
    assertThat(faults(schema, Records.table("a,b", "1.5,x", "1.50,y", "2,x", "2,y", "3,", "4,")))
        .containsExactly(
            "in line 3: record 2, field a: '1.50' repeats the primary key of line 2",
            "in line 4: record 3, field b: 'x' repeats the unique value of line 2");
  }

  @Test
  void thePartsOfAKeyDoNotRunTogether() {
    String schema = "{fields: [{name: a}, {name: b}], uniqueKeys: [[a, b]]}";
    assertThat(faults(schema, Records.table("a,b", "1,23", "12,3", "1,23"))).hasSize(1);
  }

  @Test
  void aForeignKeyMayReferAheadOrIntoALookupTable() {
    String fields = "fields: [{name: id, type: integer}, {name: to, type: integer}]\n";
    RecordSource input = Records.table("id,to", "1,2", "2,17", "3,");
    assertThat(faults(fields + "foreignKeys: [{fields: to, reference: {fields: id}}]", input))
        .singleElement()
        .asString()
        .contains("line 3", "'17' is not the id of any record of this input");
    assertThat(
            faults(
                fields + "foreignKeys: [{fields: to, reference: {resource: t, fields: code}}]",
                input))
        .singleElement()
        .asString()
        .contains("line 2", "'2' is not the code of any record of t");
  }

  @Test
  void eachTypeOfAMixedStreamHasItsOwnSchema() throws IOException {
    assertThat(check(MIXED, Records.table("Kind,id,order", "line,,1", "order,1,")))
        .isEqualTo(Records.of("_type: line, order: 1", "_type: order, id: 1"));
    assertThat(faults(MIXED, Records.table("kind,id,order", "line,,9", "order,1,5", "lien,,")))
        .satisfiesExactly(
            fault -> assertThat(fault).contains("'9' is not the id of any record of order"),
            fault -> assertThat(fault).contains("a column that the type order lacks"),
            fault -> assertThat(fault).contains("'lien' is not allowed: did you mean 'line'?"));
    RecordSource others = Records.stream("_type: note, a: 1");
    assertThat(check(MIXED + "unknownTypes: drop", others)).isEmpty();
    assertThat(check(MIXED + "unknownTypes: keep", others)).hasSize(1);
  }
}
