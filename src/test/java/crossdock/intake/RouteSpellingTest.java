package crossdock.intake;

import static org.assertj.core.api.Assertions.assertThat;

import crossdock.record.Messages;
import org.junit.jupiter.api.Test;

class RouteSpellingTest {
  @Test
  void spellsOptionsAsARouteDoes() {
    assertThat(RouteSpelling.of("the input's quotes are odd (use --in quote=none, or --from json)"))
        .isEqualTo("the input's quotes are odd (use in.quote=none, or from=json)");
  }

  @Test
  void leavesAQuotedValueAsItIs() {
    assertThat(
            RouteSpelling.of(
                Messages.quote("run --in a=b") + " is no integer (use --rejects FILE)"))
        .isEqualTo(Messages.quote("run --in a=b") + " is no integer (use rejects=ENDPOINT)");
  }
}
