@import crossdock.console.view.*
@import crossdock.deadletter.DeadLetter
@import crossdock.outbox.BacklogQuery
@import java.util.List
@param Frame frame
@param ActivityChart chart
@param List<RouteSummary> routes
@param List<BacklogQuery.Waiting> backlogs
@param List<DeadLetter> letters
@param List<String> hindrances
@param List<String> refusals
@template.part.page(frame = frame, title = "Overview", tab = "overview", live = true, content = @`
<div class="heading">
  <h1>Overview</h1>
  <span class="state ${hindrances.isEmpty() ? "done" : "failed"}">${hindrances.isEmpty() ? "ready" : "not ready"}</span>
</div>
@template.part.alert("bad", "The service is not ready for input.", hindrances)
@template.part.refusals(refusals)
@template.part.tiles(frame, chart, backlogs, frame.deadLetters(), "")
@template.part.chart(chart)
<section class="card">
  <header><h2>Routes</h2></header>
  <table class="list stack">
    <thead>
      <tr><th>Route</th><th>State</th><th class="wide">Last ${chart.span().hours()} h</th><th class="number">Records</th><th class="number wide">Backlog</th><th class="number wide">Dead</th><th class="number wide">Last input</th></tr>
    </thead>
    <tbody>
      @for(RouteSummary route : routes)
        <tr>
          <td class="main"><a href="${Links.route(route.status().id())}">${route.status().id()}</a><p class="mono">${route.status().source()}</p></td>
          <td>@template.part.state(route.status().mode().word())</td>
          @if(route.status().isDoor() || route.lastInput() != null)
            <td class="wide">@template.part.bars(route.chart(), "spark")</td>
            <td class="number" data-label="records">@template.part.figure(route.chart().total().records())</td>
          @else
            <td class="wide zero">Counted with its callers</td>
            <td class="number wide zero">–</td>
          @endif
          <td class="number wide" data-label="waiting">@template.part.figure(route.waiting(), "warn")</td>
          <td class="number wide" data-label="dead">@template.part.figure(route.deadLetters(), "bad")</td>
          <td class="number wide muted">@if(route.lastInput() == null)<span class="zero">–</span>@else@template.part.ago(route.lastInput(), frame)@endif</td>
        </tr>
      @endfor
    </tbody>
  </table>
</section>
<div class="pair">
  @template.part.backlogs(frame, backlogs)
  <section class="card">
    <header>
      <h2>Latest dead letters</h2>
      @if(!letters.isEmpty())
        <a href="/console/dead">See all</a>
      @endif
    </header>
    @if(letters.isEmpty())
      @template.part.empty("No dead letters", "What fails for good is kept here until you replay or drop it.")
    @else
      <ul class="entries">
        @for(DeadLetter letter : letters)
          <li>
            <a href="${Links.letter(letter.id())}">${Words.name(letter.name())}</a>
            <span class="muted">@template.part.ago(letter.diedAt(), frame)</span>
            <p>${Words.gist(letter.reason(), letter.name())}</p>
          </li>
        @endfor
      </ul>
    @endif
  </section>
</div>
`)
