package crossdock.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.record.DataException;
import crossdock.testing.Records;
import java.io.IOException;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** H2 stands for the databases that have no dialect of their own. Its DDL commits. */
class StandardDialectTest extends DatabaseFixture {
  @Override
  String url() {
    return "jdbc:h2:mem:" + UUID.randomUUID() + ";DATABASE_TO_LOWER=TRUE";
  }

  @Test
  void aFailedLoadIntoANewTableIsNotNotedAsDone() throws IOException {
    assertThatThrownBy(() -> load("mode", "insert", "d", "id: 1", "id: 2", "id: 1"))
        .isInstanceOf(DataException.class)
        .hasMessageContaining("record 3");
    assertThat(load("mode", "insert", "d", "id: 1")).isEqualTo(new TableLoad.Result(1, false));
    assertThat(load("mode", "insert", "d", "id: 1").replayed()).isTrue();
  }

  @Test
  void upsertsInOrderWithStandardStatements() throws IOException {
    change("upsert", List.of("id: 1, name: a", "id: 2, name: b", "id: 1, name: c", "id: 2"));
    assertThat(query("select * from c order by id"))
        .isEqualTo(Records.of("id: 1, name: c", "id: 2, name: b"));
  }

  @Test
  void checksValuesByTheirJdbcTypes() {
    refuses("numeric(10,2)", "1.005", "would be rounded");
    refuses("timestamp(0)", "2031-02-03T10:00:00.5", "would be rounded");
    refuses("varchar(2)", "ab ", "longer than the 2 characters");
  }
}
