@import crossdock.console.view.*
@import crossdock.receipt.ReceiptCounts
@import crossdock.receipt.Attempt
@import crossdock.receipt.Receipt
@import crossdock.receipt.ReceiptState
@param Frame frame
@param Receipt receipt
@param Excerpt rejects
!{
  var origin = receipt.origin();
  ReceiptCounts account = receipt.counts();
  long rejected = account.steps().stream().mapToLong(ReceiptCounts.Step::rejected).sum();
  boolean open = receipt.state() == ReceiptState.RUNNING || receipt.state() == ReceiptState.PENDING;
}
@template.part.page(frame = frame, title = Words.name(origin.name()), tab = "receipts", live = open, content = @`
<a class="up" href="/console/receipts">Receipts</a>
<div class="heading">
  <h1>${Words.name(origin.name())}</h1>
  @template.part.state(receipt.state().word())
  @if(receipt.deadLetters().size() == 1)
    <div class="actions"><a class="button primary" href="${Links.letter(receipt.deadLetters().get(0))}">Open its dead letter</a></div>
  @endif
</div>
@template.part.alert("bad", receipt.state().equals(ReceiptState.INTERRUPTED) ? "Its route did not end." : "It failed.", receipt.error().lines().toList())
@template.part.alert("bad", "Its counts do not balance.", receipt.faults())
<div class="sided">
  <div>
    @if(!account.format().isEmpty())
      <section class="card">
        <header><h2>How it was read</h2></header>
        @template.part.detected(account.format(), account.readOptions(), account.notice())
      </section>
    @endif
    @if(!account.steps().isEmpty())
      <section class="card">
        <header><h2>Steps</h2><span class="muted">in = passed + rejected + filtered</span></header>
        <div class="scroll" tabindex="0" role="region" aria-label="Steps">
          <table class="list stack">
            <thead><tr><th>Step</th><th class="number">In</th><th class="number">Passed</th><th class="number">Rejected</th><th class="number">Filtered</th><th class="number">Out</th></tr></thead>
            <tbody>
              @for(ReceiptCounts.Step step : account.steps())
                <tr>
                  <td class="main">${step.step()}</td>
                  @if(step.finished())
                    <td class="number" data-label="in">@template.part.figure(step.in())</td>
                    <td class="number" data-label="passed">@template.part.figure(step.passed())</td>
                    <td class="number" data-label="rejected">@template.part.figure(step.rejected(), "warn")</td>
                    <td class="number" data-label="filtered">@template.part.figure(step.filtered())</td>
                    <td class="number" data-label="out">@template.part.figure(step.out())</td>
                  @else
                    <td class="number muted" colspan="5">did not reach its last record</td>
                  @endif
                </tr>
              @endfor
            </tbody>
          </table>
        </div>
      </section>
    @endif
    <section class="card">
      <header>
        <h2>Balance</h2>
        @if(receipt.state() != ReceiptState.RUNNING && receipt.state() != ReceiptState.INTERRUPTED)
          <span class="state ${receipt.balanced() ? "done" : "fault"}">${receipt.balanced() ? "balanced" : "unbalanced"}</span>
        @endif
      </header>
      @if(account.destinations().isEmpty())
        @template.part.empty("Nothing was handed over", open ? "Its route has not ended yet." : "No destination got any of this input.")
      @else
        <div class="scroll" tabindex="0" role="region" aria-label="Balance">
          <table class="list stack">
            <thead><tr><th>Destination</th><th class="number">Handed over</th><th class="number">Delivered</th><th class="number">Pending</th><th class="number">Dead</th></tr></thead>
            <tbody>
              @for(ReceiptCounts.Destination destination : account.destinations())
                <tr>
                  <td class="main"><span class="mono">${destination.destination()}</span><p>${destination.unit()}${destination.queue().isEmpty() ? "" : ", through the queue " + destination.queue()}</p></td>
                  <td class="number" data-label="handed over">@template.part.figure(destination.handedOver())</td>
                  <td class="number" data-label="delivered">@template.part.figure(destination.delivered())</td>
                  <td class="number" data-label="pending">@template.part.figure(destination.pending(), "warn")</td>
                  <td class="number" data-label="dead">@template.part.figure(destination.dead(), "bad")</td>
                </tr>
              @endfor
            </tbody>
          </table>
        </div>
      @endif
    </section>
    @if(rejected > 0)
      <section class="card" id="rejects">
        <header>
          <h2>${Words.count(rejected, "reject")}</h2>
          @if(!rejects.isEmpty())
            <a class="button small" href="${Links.receipt(receipt.id())}/rejects">Download</a>
          @endif
        </header>
        @if(rejects.isEmpty())
          @template.part.empty("Their rows are not here", "Rejects are shown while the file that the route made of them is in its place, and this instance can read it.")
        @else
          @template.part.excerpt(rejects)
          @if(Math.max(rejects.table().rows().size(), rejects.lines().size() - 1) < rejected)
            <p class="foot">The rest are in the download.</p>
          @endif
        @endif
      </section>
    @endif
    @if(!receipt.attempts().isEmpty())
      <section class="card">
        <header><h2>Delivery attempts</h2><span class="muted">${receipt.attempts().size() < 100 ? "the latest first" : "the latest 100"}</span></header>
        <ul class="entries">
          @for(Attempt attempt : receipt.attempts())
            <li>
              <span><span class="state ${attempt.error().isEmpty() ? "done" : "failed"}">${attempt.error().isEmpty() ? "delivered" : "failed"}</span> Try ${attempt.number()} on ${attempt.queue()}</span>
              <time class="muted" datetime="${attempt.madeAt().toString()}">${Words.moment(attempt.madeAt())}</time>
              @if(!attempt.error().isEmpty())
                <p>${attempt.error()}</p>
              @endif
            </li>
          @endfor
        </ul>
      </section>
    @endif
  </div>
  <aside class="card" aria-label="Details">
    <dl>
      <dt>Route</dt><dd><a href="${Links.route(origin.route())}">${origin.route()}</a></dd>
      @if(origin.replayOf() != null)
        <dt>Replay of</dt><dd class="mono"><a href="${Links.receipt(origin.replayOf())}">${origin.replayOf()}</a></dd>
      @else
        <dt>Source</dt><dd class="mono">${origin.source()}</dd>
      @endif
      <dt>Received</dt><dd>${Words.moment(receipt.receivedAt())}</dd>
      @if(receipt.finishedAt() != null)
        <dt>Took</dt><dd>${Words.between(receipt.receivedAt(), receipt.finishedAt())}</dd>
      @endif
      <dt>Size</dt><dd>${Words.size(origin.size())}</dd>
      @for(Receipt.StoredFile file : receipt.files())
        <dt class="word">${file.role()}</dt><dd class="mono">${file.path()}</dd>
      @endfor
      @if(!receipt.deadLetters().isEmpty())
        <dt>Dead letters</dt>
        @for(String letter : receipt.deadLetters())
          <dd class="mono"><a href="${Links.letter(letter)}">${letter}</a></dd>
        @endfor
      @endif
      <dt>Id</dt><dd class="mono">${receipt.id()}</dd>
      @if(!origin.sha256().isEmpty())
        <dt>SHA-256</dt><dd class="mono">${origin.sha256()}</dd>
      @endif
    </dl>
  </aside>
</div>
`)
