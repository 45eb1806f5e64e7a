package crossdock.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import crossdock.record.FloatValue;
import crossdock.record.Scalar;
import crossdock.record.TextValue;
import crossdock.testing.Records;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SqliteTest extends DatabaseContract {
  @Override
  String url() {
    return "jdbc:sqlite:" + folder.resolve("shop.db");
  }

  @Test
  void refusesWhatAnAffinityWouldChange() {
    refuses("decimal(30,2)", "12345678901234567890.12", "would be rounded");
    refuses("integer", "99999999999999999999", "would be rounded");
    assertThatThrownBy(() -> store("real", new FloatValue(Double.NaN)))
        .hasMessageContaining("would become null");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'017'",
        "'17'",
        "'1.50'",
        "'1e3'",
        "17",
        "1.5",
        "5.0",
        "1.50",
        "1e3",
        "99999999999999999999"
      })
  void aColumnWithoutATypeKeepsEveryDigit(String yaml) throws Exception {
    Scalar given = (Scalar) value(yaml);
    Scalar stored = (Scalar) store("", given);
    assertThat(stored.text()).isEqualTo(given.text());
    assertThat(stored instanceof TextValue).isEqualTo(!Set.of("17", "1.5", "5.0").contains(yaml));
  }

  @Test
  void theTypeAnyKeepsTextOnlyInAStrictTable() throws Exception {
    refuses("any", "017", "not a plain number");
    execute("create table c (id any) strict");
    change("insert", List.of("id: '017'"));
    assertThat(one("select id from c")).isEqualTo("017");
  }

  @Test
  void aDatabaseThatIsAwayOnlyDelaysLoading() throws IOException {
    Path away = folder.resolve("away");
    Databases.Address address = new Databases.Address("jdbc:sqlite:" + away + "/a.db", "", "");
    TableLoad load = TableLoad.of(Map.of("table", "c", "create", "true"), CUSTOMERS);
    try (Databases late = new Databases(Map.of("late", address), Duration.ofMillis(300))) {
      assertThatThrownBy(() -> load.load(late.named("late"), Records.stream("id: 1"), "d"))
          .isInstanceOf(IOException.class)
          .hasMessageContaining("cannot be reached");
      Files.createDirectory(away);
      await()
          .ignoreException(IOException.class)
          .until(() -> load.load(late.named("late"), Records.stream("id: 1"), "d").records() == 1);
    }
  }

  @Test
  void aWrongUrlIsRefusedWithoutShowingIt() {
    Databases.Address address = new Databases.Address("jdbc:none:x?password=hush", "", "hush");
    assertThatThrownBy(() -> new Databases(Map.of("shop", address)))
        .hasMessageContaining("the database shop")
        .hasMessageNotContaining("hush");
    assertThat(address.toString()).doesNotContain("hush");
  }
}
