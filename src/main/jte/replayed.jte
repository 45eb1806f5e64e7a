@import crossdock.console.view.*
@import java.util.List
@param Frame frame
@param List<Replayed> results
@template.part.page(frame = frame, title = "Replay", tab = "dead", content = @`
<div class="narrow">
  <a class="up" href="/console/dead">Dead letters</a>
  <div class="heading"><h1>${results.stream().filter(Replayed::succeeded).count()} of ${results.size()} replayed</h1></div>
  <ul class="card entries">
    @for(Replayed result : results)
      <li>
        <a href="${result.receipt().isEmpty() ? Links.letter(result.letter()) : Links.receipt(result.receipt())}">${Words.name(result.name())}</a>
        @if(result.succeeded())
          <span class="state done">${result.queued() ? "queued again" : "done"}</span>
        @else
          <span class="state ${result.receipt().isEmpty() ? "pending" : "failed"}">${result.receipt().isEmpty() ? "not replayed" : "failed again"}</span>
          <p>${Words.gist(result.reason(), result.name())}</p>
        @endif
      </li>
    @endfor
  </ul>
</div>
`)
