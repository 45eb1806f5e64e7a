package crossdock.schema;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.record.UsageException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

class SchemaTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvFileSource(resources = "mistakes.psv", delimiter = '|', quoteCharacter = '`')
  void namesTheLineOfAMistake(String schema, String error) {
    assertThatThrownBy(() -> Schema.parse("s.yaml", schema.replace('~', '\n')))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining(error);
  }

  @Test
  void listsTheMistakesOfAllFields() {
    String json = "{\"fields\": [\n\t{\"name\": \"a\", \"type\": \"x\"},\n\t{\"nmae\": \"b\"}]}";
    assertThatThrownBy(() -> Schema.parse("s.json", json))
        .isInstanceOfSatisfying(
            UsageException.class,
            e -> assertThat(e.mistakes()).extracting(UsageException::line).containsExactly(2L, 3L));
  }

  @Test
  void readsKeysInTheSpellingsOfBothVersions() {
    Schema one =
        Schema.parse(
            "one.yaml",
            """
            fields: [{name: a}, {name: b}]
            primaryKey: a
            foreignKeys: [{fields: b, reference: {resource: '', fields: a}}]
            """);
    Schema two =
        Schema.parse(
            "two.yaml",
            """
            $schema: https://datapackage.org/profiles/2.0/tableschema.json
            fields: [{name: a}, {name: b}]
            primaryKey: [a]
            foreignKeys: [{fields: [b], reference: {fields: [a]}}]
            """);
    assertThat(one.primaryKey()).isEqualTo(two.primaryKey()).containsExactly("a");
    assertThat(one.foreignKeys()).isEqualTo(two.foreignKeys()).hasSize(1);
    assertThat(one.fields()).extracting(Field::required).containsExactly(true, false);
  }

  @Test
  void suffixesARepeatedNameAsAHeaderDoes() {
    Schema schema = Schema.parse("s.yaml", "fields: [{name: a}, {name: a}]");
    assertThat(schema.shape().names()).containsExactly("a", "a_2");
  }

  @Test
  void findsTheSchemaInAResourceOrBesideIt() throws IOException {
    Files.writeString(folder.resolve("inner.yaml"), "path: a.csv\nschema: {fields: [{name: a}]}");
    Files.writeString(folder.resolve("plain.json"), "{\"fields\": [{\"name\": \"b\"}]}");
    Files.writeString(folder.resolve("outer.yml"), "schema: plain.json");
    assertThat(SchemaFiles.named(folder, "inner").shape().names()).containsExactly("a");
    assertThat(SchemaFiles.named(folder, "outer.yml").shape().names()).containsExactly("b");
    assertThatThrownBy(() -> SchemaFiles.named(folder, "../inner"))
        .hasMessageContaining("unknown schema '../inner'");
  }
}
