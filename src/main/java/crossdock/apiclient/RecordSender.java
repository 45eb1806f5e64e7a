package crossdock.apiclient;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.background.BackgroundTasks;
import crossdock.convert.ExternalSteps;
import crossdock.convert.Job;
import crossdock.convert.Stages;
import crossdock.format.ByteSource;
import crossdock.format.Spool;
import crossdock.outbox.SendJournal;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.IntegerValue;
import crossdock.record.OutageException;
import crossdock.record.Outline;
import crossdock.record.RecordReader;
import crossdock.record.RecordSource;
import crossdock.record.Scalar;
import crossdock.record.Scratch;
import crossdock.record.Shape;
import crossdock.record.TextValue;
import crossdock.record.Value;
import crossdock.spill.RecordSpool;
import crossdock.store.Ids;
import crossdock.store.UnavailableException;
import crossdock.transform.Pass;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Sends one input's records to an API. Each call's key comes from its place and content, and its
 * outcome is journaled, so a later try goes on where this one stopped and finds the same rejects.
 */
public final class RecordSender {

  private static final Shape REFUSAL = Shape.of("number", "reason");

  private final SendPlan plan;
  private final Delivery delivery;
  private final Job job;
  private final RecordSpool refusals;
  private final Deque<InFlight> inFlight = new ArrayDeque<>();
  private Outline outline = Outline.UNDECLARED;
  private volatile boolean failed;

  /**
   * What makes a send the same in each try of its input.
   *
   * @param journal null outside the service
   * @param beforeCall throws if no more may be sent
   */
  public record Delivery(String key, @Nullable SendJournal journal, Runnable beforeCall) {}

  /** The records of one call. The first has this number among all, from 0. */
  private record CallRecords(
      SendPlan.Request request, String resource, long first, List<DataRecord> records) {

    CallRecords part(int from, int to) {
      return new CallRecords(request, resource, first + from, records.subList(from, to));
    }
  }

  private record InFlight(CallRecords call, Future<List<DataRecord>> refused) {}

  public RecordSender(SendPlan plan, Delivery delivery, Job job) {
    this.plan = plan;
    this.delivery = delivery;
    this.job = job;
    this.refusals = new RecordSpool(job.scratch());
  }

  /**
   * Checks all the records, sends them, and gives those that the API took. The others are bad
   * records of whoever reads the result.
   */
  public RecordSource send(RecordSource all) throws IOException {
    Pass check =
        Pass.mapping(
            record -> {
              plan.requestFor(record).resource().filledFrom(record);
              return record;
            });
    RecordSource records =
        plan.fillsResources() ? ExternalSteps.apply("resource", "", all, () -> check, job) : all;
    Stages.count(records);
    outline = records.outline();

    int threads = plan.api().transport().allowsParallelCalls() ? plan.parallel() : 1;
    ExecutorService pool = Executors.newFixedThreadPool(threads, BackgroundTasks.named("send"));
    try {
      sendAll(records, pool, threads);
    } finally {
      awaitTheRest();
      pool.shutdownNow();
    }
    return ExternalSteps.apply("send", plan.api().name(), records, RefusalPass::new, job);
  }

  private void sendAll(RecordSource records, ExecutorService pool, int threads) throws IOException {
    CallRecords call = null;
    long number = 0;
    try (RecordReader reader = records.open()) {
      for (DataRecord record = reader.next(); record != null; record = reader.next()) {
        SendPlan.Request request = plan.requestFor(record);
        String resource = request.resource().filledFrom(record);
        if (call != null
            && (call.records().size() == plan.batch()
                || !call.request().equals(request)
                || !call.resource().equals(resource))) {
          submit(call, pool, threads);
          call = null;
        }
        if (call == null) {
          call = new CallRecords(request, resource, number, new ArrayList<>());
        }
        boolean typeIsSaid = record.type() != null && plan.byType().containsKey(record.type());
        call.records().add(typeIsSaid ? record.withType(null) : record);
        number++;
      }
    }
    if (call != null) {
      submit(call, pool, threads);
    }
    while (!inFlight.isEmpty()) {
      awaitOldest();
    }
  }

  /** Two calls for one record's resource are made in their order. */
  private void submit(CallRecords call, ExecutorService pool, int threads) throws IOException {
    while (inFlight.size() >= 2 * threads
        || (call.request().resource().hasFields()
            && inFlight.stream()
                .anyMatch(other -> other.call().resource().equals(call.resource())))) {
      awaitOldest();
    }
    inFlight.add(new InFlight(call, pool.submit(() -> unlessFailed(call))));
  }

  /** Calls start in order, so the failure is met before the result of any that was left out. */
  private List<DataRecord> unlessFailed(CallRecords call) throws IOException {
    try {
      return failed ? List.of() : refusedOf(call);
    } catch (IOException | RuntimeException | Error e) {
      failed = true;
      throw e;
    }
  }

  private void awaitOldest() throws IOException {
    try {
      for (DataRecord refusal : inFlight.remove().refused().get()) {
        refusals.add(refusal);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new UnavailableException("the service is stopping", e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof IOException fault) {
        throw fault;
      } else if (e.getCause() instanceof RuntimeException fault) {
        throw fault;
      }
      throw new IOException(e.getCause());
    }
  }

  /** After a failure, lets the calls that have begun reach the journal. */
  private void awaitTheRest() {
    failed = true;
    while (!inFlight.isEmpty()) {
      try {
        awaitOldest();
      } catch (IOException | RuntimeException later) {
        LoggerFactory.getLogger(RecordSender.class).debug("Another call failed too", later);
      }
    }
  }

  /** A batch that is refused is halved until the records at fault stand alone. */
  private List<DataRecord> refusedOf(CallRecords call) throws IOException {
    String reason = refusalOf(call);
    int size = call.records().size();
    if (reason.isEmpty()) {
      return List.of();
    }
    if (size == 1) {
      return List.of(
          DataRecord.of(REFUSAL, List.of(IntegerValue.of(call.first()), TextValue.of(reason))));
    }
    List<DataRecord> refused = new ArrayList<>(refusedOf(call.part(0, size / 2)));
    refused.addAll(refusedOf(call.part(size / 2, size)));
    return refused;
  }

  /** Makes a call unless an earlier try has, and returns why it was refused, or empty text. */
  private String refusalOf(CallRecords call) throws IOException {
    try (Job aside = ExternalSteps.aside(job, "")) {
      ByteSource body;
      try {
        body = bodyOf(call, aside);
      } catch (DataException unwritable) {
        String field = unwritable.field();
        return (field == null ? "" : "field " + field + ": ") + unwritable.reason();
      }
      String method = call.request().method();
      String content = body == null ? "" : Ids.sha256(body);
      String key =
          Ids.digest(
              String.join(
                  " ", delivery.key(), "" + call.first(), method, call.resource(), content));
      SendJournal journal = delivery.journal();
      Optional<SendJournal.Entry> earlier = journal == null ? Optional.empty() : journal.find(key);
      if (earlier.isPresent()) {
        try (InputStream in = earlier.get().body().open()) {
          return new String(in.readAllBytes(), UTF_8);
        }
      }
      Map<String, String> headers = new HashMap<>(Map.of("Idempotency-Key", key));
      if (body != null) {
        headers.put("Content-Type", plan.body().contentType());
      }
      URI uri = plan.api().locate(call.resource());
      String reason = make(new ApiCall(plan.step(), method, uri, headers, body), aside.scratch());
      if (journal != null) {
        SendJournal.Answer none = new SendJournal.Answer(Map.of(), List.of(), null);
        journal.add(key, new SendJournal.Entry(none, ByteSource.of(reason.getBytes(UTF_8))));
      }
      return reason;
    }
  }

  private String make(ApiCall call, Scratch scratch) throws IOException {
    delivery.beforeCall().run();
    ApiAnswer answer = plan.api().transport().call(call, scratch);
    int status = answer.status();
    if (answer.isSuccess()) {
      return "";
    }
    if (plan.refusals().contains(status)
        && !(answer.mayPass() && answer.retryAfter().isPresent())) {
      return answer.describe();
    }
    String reason = plan.api().describe(answer);
    throw answer.mayPass() || status == 401 || status == 403
        ? new OutageException(reason)
        : new IOException(reason);
  }

  /** A {@code DELETE} of a record's own resource has no body. */
  private @Nullable ByteSource bodyOf(CallRecords call, Job aside) throws IOException {
    if (call.request().method().equals("DELETE") && call.request().resource().hasFields()) {
      return null;
    }
    SendPlan.BodyFormat format = plan.body();
    boolean typed = call.records().stream().anyMatch(record -> record.type() != null);
    Outline declared =
        new Outline(outline.fields(), outline.flat(), typed && outline.typesMatter());
    try (Spool spool = new Spool(aside.scratch())) {
      format
          .converter()
          .write(RecordSource.of(declared, call.records()), format.target(), spool, aside);
      return spool.finish();
    }
  }

  /** Finds the records bad that the API refused. */
  private final class RefusalPass implements Pass {

    private final RecordReader reader = refusals.records(Outline.UNDECLARED).open();
    private @Nullable DataRecord next = reader.next();
    private long number;

    RefusalPass() throws IOException {}

    @Override
    public boolean accept(DataRecord record, Consumer<DataRecord> out) throws IOException {
      DataRecord refusal = next;
      Value place = IntegerValue.of(number++);
      if (refusal != null && refusal.value(0).equals(place)) {
        next = reader.next();
        throw new DataException(((Scalar) refusal.value(1)).text());
      }
      out.accept(record);
      return true;
    }

    @Override
    public void close() throws IOException {
      reader.close();
    }
  }
}
