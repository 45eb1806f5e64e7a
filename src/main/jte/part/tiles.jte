@import crossdock.console.view.*
@import crossdock.outbox.BacklogQuery
@import java.util.List
@param Frame frame
@param ActivityChart chart
@param List<BacklogQuery.Waiting> backlogs
@param long deadLetters
@param String route
!{long waiting = backlogs.stream().mapToLong(BacklogQuery.Waiting::messages).sum();}
@if(!chart.whole())
  <p class="alert plain">Earlier receipts are still being summed, so the counts of records are not complete yet.</p>
@endif
<div class="tiles">
  <a href="${Links.receiptsOf(route)}">
    <span>Records</span><b>${Words.number(chart.total().records())}</b>
    <small>from ${Words.count(chart.total().inputs(), "input")} in ${chart.span().hours()}&nbsp;h</small>
  </a>
  <div>
    <span>Rejected</span><b>${Words.number(chart.total().rejected())}</b>
    <small>and ${Words.count(chart.total().failed(), "failed input")}</small>
  </div>
  <a href="${Links.receiptsOf(route, "pending")}">
    <span>Backlog</span><b class="${waiting > 0 ? "warn" : null}">${Words.number(waiting)}</b>
    <small>${backlogs.stream().map(BacklogQuery.Waiting::since).sorted().findFirst().map(since -> "oldest came " + Words.ago(since, frame.now())).orElse("nothing is waiting")}</small>
  </a>
  <a href="${Links.lettersOf(route)}">
    <span>Dead letters</span><b class="${deadLetters > 0 ? "bad" : null}">${Words.number(deadLetters)}</b>
    <small>${deadLetters > 0 ? "to replay or drop" : "nothing to see to"}</small>
  </a>
</div>
