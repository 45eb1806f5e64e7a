package crossdock.camel.body;

import crossdock.convert.Job;
import crossdock.convert.Rejects;
import crossdock.convert.StepCounts;
import crossdock.convert.StepKind;
import crossdock.format.ByteSource;
import crossdock.format.Findings;
import crossdock.receipt.ReceiptCounts;
import crossdock.record.Scratch;
import crossdock.store.Folders;
import crossdock.store.Ids;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.apache.camel.support.SynchronizationAdapter;

/**
 * The temporary files and the step counts of one input, shared by every exchange made from it. The
 * parts of a split are summed as they end, so that memory does not grow with their number.
 */
public final class Workspace implements Closeable {

  private final Path folder;
  private final Job job;
  private final Set<InputStream> opened = ConcurrentHashMap.newKeySet();
  private final Map<String, ReceiptCounts.Step> branchSteps = new LinkedHashMap<>();
  private final Queue<Processor> lastActs = new ConcurrentLinkedQueue<>();
  private final SplitPosition root = new SplitPosition("");
  private final Set<SplitBranch> unjoined = new LinkedHashSet<>();
  private String formatOfParts = "";
  private long rejectedInParts;
  private boolean deliveredWhole;
  private int stepsBeforeBranches = -1;
  private volatile boolean closed;

  /**
   * Gives the exchange a workspace below {@code parent}, for an input that errors call by this
   * name. Its folder is made only if a file is needed.
   */
  public Workspace(Exchange exchange, Path parent, String inputName) throws IOException {
    this.folder = parent.resolve("crossdock-" + Ids.next(Instant.now()));
    this.job = new Job(inputName, folder);
    ExchangeState.of(exchange).workspace = this;
    ExchangeState.of(exchange).branch = null;
  }

  /**
   * The exchange's workspace. Outside the service, one is made that lasts until the exchange ends.
   */
  public static Workspace of(Exchange exchange) throws IOException {
    Optional<Workspace> open = find(exchange);
    if (open.isPresent()) {
      return open.get();
    }
    String name = Headers.text(exchange.getMessage(), Exchange.FILE_NAME).orElse("body");
    Workspace workspace =
        new Workspace(exchange, Path.of(System.getProperty("java.io.tmpdir")), name);
    exchange
        .getExchangeExtension()
        .addOnCompletion(
            new SynchronizationAdapter() {
              @Override
              public void onComplete(Exchange done) {
                workspace.finish(done);
              }
            });
    workspace.closeAfter(exchange);
    return workspace;
  }

  public static Optional<Workspace> find(Exchange exchange) {
    return Optional.ofNullable(ExchangeState.of(exchange).workspace).filter(each -> !each.closed);
  }

  /** Closes this when the exchange ends, after all else that happens then. */
  public void closeAfter(Exchange exchange) {
    exchange
        .getExchangeExtension()
        .addOnCompletion(
            new SynchronizationAdapter() {
              @Override
              public void onDone(Exchange done) {
                try {
                  close();
                } catch (IOException e) {
                  throw new UncheckedIOException(e);
                }
              }

              @Override
              public int getOrder() {
                return Integer.MAX_VALUE;
              }
            });
  }

  /** Leaves something to be done with the input's exchange, if its route ends well. */
  public void atEnd(Processor act) {
    lastActs.add(act);
  }

  /**
   * Does what was left for the end of the route. Whatever fails becomes the exchange's exception.
   */
  public void finish(Exchange exchange) {
    for (Processor act = lastActs.poll();
        act != null && !exchange.isFailed();
        act = lastActs.poll()) {
      try {
        act.process(exchange);
      } catch (Exception e) {
        exchange.setException(e);
      }
    }
  }

  /** Gives an exchange a workspace of its own, for work whose steps belong on no receipt. */
  public Workspace aside(Exchange exchange) throws IOException {

    return new Workspace(exchange, folder, job.inputName());
  }

  public Scratch scratch() {
    return job.scratch();
  }

  public Payload payload(ByteSource bytes) {
    return new Payload(bytes, opened);
  }

  /** The job on which a step of this exchange counts. */
  public Job job(Exchange exchange) {
    return SplitBranch.of(exchange).map(branch -> branch.job(job::branch)).orElse(job);
  }

  /** What was decided about the input as a whole. */
  public Findings findings() {
    return job.findings();
  }

  /** Where among the splits an exchange is. */
  public SplitPosition place(Exchange exchange) {
    return SplitBranch.of(exchange).map(SplitBranch::place).orElse(root);
  }

  /**
   * Returns what puts an exchange back in the part of a split, and on the branch, where it is now.
   */
  public static Runnable rememberPosition(Exchange exchange) {
    SplitBranch branch = ExchangeState.of(exchange).branch;
    String parallelBranch = ExchangeState.of(exchange).parallelBranch;
    return () -> {
      ExchangeState.of(exchange).branch = branch;
      ExchangeState.of(exchange).parallelBranch = parallelBranch;
    };
  }

  /**
   * Notes that an exchange runs beside others, so that its splits and sends are not numbered in a
   * race with theirs.
   */
  public static void enterParallelBranch(Exchange exchange, String name) {
    ExchangeState.of(exchange).parallelBranch += name + ":";
  }

  /** Whether {@link #split} has been called for this part. */
  public static boolean hasBegun(Exchange part) {
    return SplitBranch.of(part).filter(branch -> branch.began(part)).isPresent();
  }

  /** Notes that a part of a split begins. */
  public synchronized void split(Exchange part) {
    SplitBranch branch = new SplitBranch(part, place(part));
    unjoined.add(branch);
    if (stepsBeforeBranches < 0) {
      stepsBeforeBranches = job.trail().entries().size();
    }
    count(branch, new StepCounts(size(branch), 0, 0, 0, 0));
    part.getExchangeExtension()
        .addOnCompletion(
            new SynchronizationAdapter() {
              @Override
              public void onDone(Exchange done) {
                join(branch, done.isFailed());
              }
            });
  }

  /**
   * Notes that the exchange, and so each part that it was split from, has reached a destination.
   */
  public synchronized void reachDestination(Exchange exchange, boolean withRecords) {
    SplitBranch.of(exchange).ifPresent(SplitBranch::reachDestination);
    deliveredWhole |= withRecords && SplitBranch.of(exchange).isEmpty();
  }

  private static long size(SplitBranch branch) {
    return branch.isRecord() ? 1 : branch.partSize();
  }

  private void count(SplitBranch branch, StepCounts counts) {
    if (size(branch) > 0) {
      add(
          branch.isRecord()
              ? splitStep(counts)
              : ReceiptCounts.Step.of(StepKind.OTHER, "parts", counts),
          0);
    }
  }

  private synchronized void join(SplitBranch branch, boolean failed) {
    if (!unjoined.remove(branch)) {
      return;
    }
    long size = size(branch);
    if (branch.reachedDestination() || (branch.isSplitAgain() && !branch.isRecord())) {
      count(branch, new StepCounts(0, size, 0, 0, size));
    } else {
      rejectedInParts += failed ? size : 0;
      count(branch, failed ? new StepCounts(0, 0, size, 0, 0) : new StepCounts(0, 0, 0, size, 0));
    }
    rejectedInParts +=
        branch
            .jobIfAny()
            .map(Job::rejects)
            .filter(own -> !own.equals(job.rejects()))
            .map(Rejects::count)
            .orElse(0L);
    branch.jobIfAny().ifPresent(this::includeFindings);
    if (formatOfParts.isEmpty()) {
      formatOfParts = branch.jobIfAny().flatMap(its -> its.trail().formatRead()).orElse("");
    }
    List<ReceiptCounts.Step> steps = branch.jobIfAny().map(Workspace::stepsOf).orElse(List.of());
    for (int i = 0; i < steps.size(); i++) {
      add(steps.get(i), i);
    }
  }

  private void includeFindings(Job part) {
    String name = part.inputName().equals(job.inputName()) ? "" : part.inputName() + ": ";
    job.findings().include(name, part.findings());
  }

  private void add(ReceiptCounts.Step step, int place) {
    branchSteps.merge(place + " " + step.step(), step, ReceiptCounts.Step::plus);
  }

  /** The steps so far, in the order in which they were applied. */
  public synchronized List<ReceiptCounts.Step> steps() {
    // Parts that share their input's unit of work end only with it.
    List.copyOf(unjoined).forEach(branch -> join(branch, false));
    List<ReceiptCounts.Step> steps = new ArrayList<>(stepsOf(job));
    steps.addAll(
        Math.max(0, stepsBeforeBranches),
        branchSteps.values().stream().map(this::reconsidered).toList());
    return steps;
  }

  /** A record whose part went nowhere is not filtered if the whole stream was delivered as well. */
  private ReceiptCounts.Step reconsidered(ReceiptCounts.Step step) {
    long spared = deliveredWhole && step.kind() == StepKind.SPLIT ? step.filtered() : 0;
    return spared == 0 ? step : step.plus(splitStep(new StepCounts(0, spared, 0, -spared, spared)));
  }

  private static List<ReceiptCounts.Step> stepsOf(Job job) {
    return job.trail().entries().stream().map(ReceiptCounts.Step::of).toList();
  }

  private static ReceiptCounts.Step splitStep(StepCounts counts) {
    return ReceiptCounts.Step.of(StepKind.SPLIT, "split", counts);
  }

  /**
   * The records that were rejected, or whose part of a split failed. Call it after {@link #steps}.
   */
  synchronized long rejected() {
    return job.rejects().count() + rejectedInParts;
  }

  /** The format that the input, or else its first part, was read as; empty if nothing was read. */
  synchronized String format() {
    return job.trail().formatRead().orElse(formatOfParts);
  }

  @Override
  public void close() throws IOException {
    closed = true;
    for (InputStream in : opened) {
      in.close();
    }
    Folders.deleteTree(folder);
  }
}
