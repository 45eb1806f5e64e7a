package crossdock.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FoldedNamesTest {
  @Test
  void theMigrationFoldsTheNamesThatAreAlreadyStored(@TempDir Path folder) {
    try (Store store = Store.inFile(folder.resolve("store.db"))) {
      store.transaction(FoldedNamesTest::makeVersionTwo);

      store.migrate();

      assertThat(store.one("receipt", row -> row.getString("folded_name"), "r1500"))
          .hasValue("müller-1500.csv");
    }
  }

  private static int makeVersionTwo(Transaction transaction) throws SQLException {
    for (String script : List.of("migration-1.sql", "migration-2.sql")) {
      for (String statement : SqlScripts.sequence(script).orElseThrow()) {
        transaction.execute(statement);
      }
    }
    transaction.execute(
        """
        with recursive n(i) as (select 1 union all select i + 1 from n where i < 1500)
        insert into receipts
        select printf('r%04d', i), 'inbox', 'file:/in', 'MÜLLER-' || i || '.csv', 1, '', null, null,
               '', 'one', 'done', 'done', '', '{}', 0, 0
        from n
        """);
    transaction.update("create-version-table");
    return transaction.update("add-version", 2);
  }
}
