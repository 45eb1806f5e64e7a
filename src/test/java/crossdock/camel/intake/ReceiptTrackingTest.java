package crossdock.camel.intake;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import crossdock.camel.body.HeaderPolicy;
import crossdock.camel.body.InputContext;
import crossdock.camel.durable.Replays;
import crossdock.convert.StepKind;
import crossdock.deadletter.DeadLetter;
import crossdock.deadletter.MessageMetadata;
import crossdock.deadletter.StoredMessage;
import crossdock.format.ByteSource;
import crossdock.intake.Disposition;
import crossdock.intake.InboundMessage;
import crossdock.intake.Intake;
import crossdock.intake.Stores;
import crossdock.receipt.Receipt;
import crossdock.receipt.ReceiptCounts;
import crossdock.receipt.ReceiptState;
import crossdock.record.DataException;
import crossdock.record.OutageException;
import crossdock.settings.Secrets;
import crossdock.store.DiskSpaceGuard;
import crossdock.store.Store;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.camel.CamelContext;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.mock.MockEndpoint;
import org.apache.camel.test.junit5.CamelTestSupport;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Receipts on routes of several shapes, over a real store. */
class ReceiptTrackingTest extends CamelTestSupport {
  @TempDir Path folder;
  private Store store;
  private Intake intake;
  private final Map<Boolean, Set<String>> keys = new ConcurrentHashMap<>();
  private volatile boolean copyGoesFirst;
  private volatile CompletableFuture<Void> firstHasSent;

  @Override
  protected CamelContext createCamelContext() throws Exception {
    store = Store.inFile(folder.resolve("store.db"));
    store.migrate();
    Stores stores = Stores.in(store, "one", Duration.ofMinutes(1), Clock.systemUTC());
    intake =
        new Intake(
            stores, new DiskSpaceGuard(List.of(), 0, any -> 0), folder, new Secrets(List.of()));
    CamelContext camel = super.createCamelContext();
    camel.addComponent("seda", new WaitingSedaComponent());
    ReceiptTracking.install(camel, new StockSource(intake));
    return camel;
  }

  @AfterEach
  void closeStore() {
    store.close();
  }

  @Override
  protected RouteBuilder createRouteBuilder() {
    return new RouteBuilder() {
      @Override
      public void configure() {
        from("direct:disabled")
            .id("disabled")
            .to("records:read?format=csv")
            .split(body())
            .streaming()
            .log("off")
            .disabled()
            .filter(simple("${body[id]} < 2"))
            .to("mock:out");
        from("direct:split")
            .id("split")
            .to("records:read?format=csv")
            .split(body())
            .to("mock:out")
            .end()
            .to("mock:after");
        from("direct:tap").id("tap").wireTap("mock:copy").to("mock:out");
        from("direct:fan").id("fan").multicast().to("mock:out").to("mock:after");
        from("direct:race")
            .id("race")
            .to("records:read?format=csv")
            .split(body())
            .wireTap("direct:raced")
            .process(part -> sendInTurn(part, false))
            .end()
            .throwException(new OutageException("down"));
        from("direct:raced").process(copy -> sendInTurn(copy, true));
        from("direct:nobody").id("nobody").to("seda:unread");
        from("direct:headers")
            .id("headers")
            .setHeader("copied", header("copied"))
            .removeProperties("*")
            .to("mock:out");
      }
    };
  }

  private Disposition offer(String route, String text) throws IOException {
    Map<String, Object> headers = Map.of("copied", "same", "private", "same");
    StoredMessage content =
        new StoredMessage(
            new MessageMetadata(
                MessageMetadata.Body.BYTES, headers, List.copyOf(headers.keySet()), -1),
            ByteSource.of(text.getBytes(UTF_8)));
    InboundMessage message =
        new InboundMessage("test:", "in.csv", content)
            .identifiedBy("1", InboundMessage.KeyReuse.NEW_IF_CHANGED);
    return RouteSource.of(context.getRoute(route).getProcessor()).orElseThrow().offer(message);
  }

  private Receipt receipt(Disposition disposition) {
    return intake.stores().receipts().find(disposition.receipt()).orElseThrow();
  }

  private static void failWith(MockEndpoint endpoint, int call, Exception fault) {
    endpoint.whenExchangeReceived(call, exchange -> exchange.setException(fault));
  }

  @Test
  void countsFilteredPartsWhenTheFirstStepOfASplitIsDisabled() throws IOException {
    ReceiptCounts counts = receipt(offer("disabled", "id,n\n1,a\n2,b\n3,c\n")).counts();
    assertThat(counts.steps())
        .filteredOn(step -> step.kind() == StepKind.SPLIT)
        .extracting(ReceiptCounts.Step::filtered)
        .containsExactly(2L);
    assertThat(counts.destinations())
        .extracting(ReceiptCounts.Destination::delivered)
        .containsExactly(1L);
  }

  @Test
  void stopsASplitAtAnOutage() throws IOException {
    failWith(getMockEndpoint("mock:out"), 2, new OutageException("the server is down"));
    Disposition disposition = offer("split", "id,n\n1,a\n2,b\n3,c\n4,d\n");
    assertThat(disposition.outcome()).isEqualTo(Disposition.Outcome.LATER);
    assertThat(getMockEndpoint("mock:out").getReceivedCounter()).isEqualTo(2);
    assertThat(getMockEndpoint("mock:after").getReceivedCounter()).isZero();
  }

  @Test
  void waitsOutOneBranchsOutageThoughALaterBranchIsRefused() throws IOException {
    failWith(getMockEndpoint("mock:out"), 1, new OutageException("the server is down"));
    failWith(getMockEndpoint("mock:after"), 1, new DataException("refused"));
    assertThat(offer("fan", "text").reason()).isEqualTo("the server is down");
  }

  @Test
  void keepsACopyThatReachedNobodyAndReplaysOnlyThat() throws IOException {
    failWith(getMockEndpoint("mock:copy"), 1, new IOException("refused"));
    Disposition disposition = offer("tap", "text");
    assertThat(disposition.outcome()).isEqualTo(Disposition.Outcome.DONE);
    assertThat(receipt(disposition).state()).isEqualTo(ReceiptState.FAILED);
    DeadLetter letter =
        intake.stores().deadLetters().find(receipt(disposition).deadLetters().get(0)).orElseThrow();
    assertThat(letter.reason()).isEqualTo("refused");

    Disposition replayed = new Replays(context, intake, null).replay(letter);
    assertThat(receipt(replayed).counts().destinations())
        .extracting(ReceiptCounts.Destination::delivered)
        .containsExactly(1L);
    assertThat(getMockEndpoint("mock:copy").getReceivedCounter()).isEqualTo(2);
    assertThat(getMockEndpoint("mock:out").getReceivedCounter()).isEqualTo(1);
  }

  @Test
  void dropsTheDeadLetterOfACopyThatALaterTryDelivers() throws IOException {
    failWith(getMockEndpoint("mock:copy"), 1, new IOException("refused"));
    failWith(getMockEndpoint("mock:out"), 1, new OutageException("the server is down"));
    assertThat(receipt(offer("tap", "text")).deadLetters()).hasSize(1);
    assertThat(receipt(offer("tap", "text")).deadLetters()).isEmpty();
  }

  @Test
  void keepsTheKeysOfACopyAndItsOriginalWhicheverSendsFirst() throws IOException {
    for (boolean copyFirst : List.of(true, false)) {
      copyGoesFirst = copyFirst;
      firstHasSent = new CompletableFuture<>();
      assertThat(offer("race", "id,n\n1,a\n").outcome()).isEqualTo(Disposition.Outcome.LATER);
    }
    assertThat(keys)
        .hasSize(2)
        .allSatisfy((isCopy, inBothTries) -> assertThat(inBothTries).hasSize(1));
  }

  private void sendInTurn(Exchange exchange, boolean isCopy) throws IOException {
    if (isCopy != copyGoesFirst) {
      firstHasSent.join();
    }
    keys.computeIfAbsent(isCopy, any -> new HashSet<>())
        .add(InputContext.of(exchange).orElseThrow().sendKey(exchange, "http"));
    firstHasSent.complete(null);
  }

  @Test
  void failsAnInputForASedaQueueThatNothingReads() throws IOException {
    assertThat(receipt(offer("nobody", "text")).deadLetters()).hasSize(1);
  }

  @Test
  void givesUpOnAnInputThatExhaustsTheHeapThreeTimesRunning() throws IOException {
    getMockEndpoint("mock:out")
        .whenAnyExchangeReceived(exchange -> exchange.setException(new OutOfMemoryError()));
    for (int tries = 0; tries < 3; tries++) {
      assertThat(offer("headers", "text").outcome()).isEqualTo(Disposition.Outcome.LATER);
    }
    Receipt receipt = receipt(offer("headers", "text"));
    assertThat(receipt.error()).startsWith("gave up after 3 attempts: out of memory");
    assertThat(receipt.deadLetters()).hasSize(1);
  }

  @Test
  void doesNotTakeWordsInAFaultForAFullDisk() throws IOException {
    failWith(getMockEndpoint("mock:out"), 1, new IOException("No space left on device"));
    assertThat(offer("headers", "text").outcome()).isEqualTo(Disposition.Outcome.FAILED);
  }

  @Test
  void withholdsASendersHeaderUnlessTheRouteCopiesIt() throws IOException {
    offer("headers", "text");
    assertThat(HeaderPolicy.withheld(getMockEndpoint("mock:out").getExchanges().get(0), Set.of()))
        .containsExactly("private");
  }
}
