package crossdock.database;

import static org.assertj.core.api.Assertions.assertThat;

import crossdock.record.IntegerValue;
import crossdock.record.TextValue;
import java.util.List;
import org.junit.jupiter.api.Test;

class MarkedSqlTest {

  @Test
  void findsTheMarkOnlyWhereItIsAParameter() {
    String inert = "':mark ?' \":mark\" x::mark :marks $$:mark$$ /* :mark */ a ?? b -- :mark ?\n";
    Query query =
        MarkedSql.parse(inert + "? :mark ? :mark::date")
            .with("7", List.of(TextValue.of("a"), TextValue.of("b")));

    assertThat(query.sql()).isEqualTo(inert + "? ? ? ?::date");
    assertThat(query.parameters())
        .containsExactly(
            TextValue.of("a"), IntegerValue.of(7), TextValue.of("b"), IntegerValue.of(7));
  }

  @Test
  void keepsLeadingZeros() {
    assertThat(MarkedSql.parse(":mark").with("007", List.of()).parameters())
        .containsExactly(TextValue.of("007"));
  }
}
