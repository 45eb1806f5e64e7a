@import crossdock.console.view.*
@import crossdock.receipt.Receipt
@import java.util.List
@param Frame frame
@param RouteSummary route
@param List<DiagramStep> steps
@param String fileName
@param List<Line> yaml
@param List<Receipt> receipts
@param List<String> refusals
!{RouteStatus status = route.status();}
@template.part.page(frame = frame, title = status.id(), tab = "overview", live = true, content = @`
<a class="up" href="/">Overview</a>
<div class="heading">
  <h1>${status.id()}</h1>
  @template.part.state(status.mode().word())
  @if(status.isDoor())
    !{boolean running = status.mode() == RouteStatus.Mode.RUNNING;}
    <form class="actions" method="post" action="${Links.route(status.id())}/${running ? "pause" : "resume"}">
      <button class="${running ? null : "primary"}">${running ? "Pause" : "Resume"}</button>
    </form>
  @endif
</div>
@if(status.mode() == RouteStatus.Mode.PAUSED)
  <p class="alert warn">This instance takes no input for the route until it is resumed or the service restarts. Files and messages wait, HTTP senders are told to come again, and backlogs are still delivered.</p>
@elseif(!status.isDoor())
  <p class="lead">This route takes no input from outside. When another calls it, its records are on that route’s receipts.</p>
@endif
@if(route.lastPoll() != null)
  <p class="lead">Last poll: @template.part.ago(route.lastPoll(), frame). A poll that finds nothing new leaves no receipt.</p>
@endif
@template.part.refusals(refusals)
@if(status.isDoor())
  @template.part.tiles(frame, route.chart(), route.backlogs(), route.deadLetters(), status.id())
@endif
<div class="pair">
  <section class="card">
    <header><h2>Steps</h2></header>
    <div class="diagram">@template.part.steps(steps)</div>
  </section>
  <section class="card">
    <header><h2>YAML</h2><span class="muted mono">${fileName}</span></header>
    <div class="code yaml scroll" tabindex="0" role="region" aria-label="YAML">
      @for(Line line : yaml)
        <div><i>${line.number()}</i><code class="${line.text().stripLeading().startsWith("#") ? "comment" : null}"><b>${line.yamlKey()}</b><span>${line.text().substring(line.yamlKey().length())}</span></code></div>
      @endfor
    </div>
  </section>
</div>
@if(!route.backlogs().isEmpty())
  @template.part.backlogs(frame, route.backlogs())
@endif
@if(status.isDoor())
  @template.part.chart(route.chart())
@endif
@if(!receipts.isEmpty())
  <section class="card">
    <header><h2>Latest receipts</h2><a href="${Links.receiptsOf(status.id())}">See all</a></header>
    @template.part.receipts(frame, receipts)
  </section>
@endif
`)
