@import crossdock.console.view.*
@import crossdock.deadletter.DeadLetter
@import java.util.Map
@param Frame frame
@param DeadLetter letter
@param Map<String, String> headers
@param boolean withheld
@param Excerpt excerpt
@template.part.page(frame = frame, title = Words.name(letter.name()), tab = "dead", content = @`
<a class="up" href="/console/dead">Dead letters</a>
<div class="heading">
  <h1>${Words.name(letter.name())}</h1>
  <form class="actions" method="post">
    <input type="hidden" name="id" value="${letter.id()}">
    @template.part.letterActions()
  </form>
</div>
@template.part.alert(tone = "bad", title = letter.queue() == null ? "Its route failed." : "Its delivery failed.", lines = letter.reason().lines().toList())
<div class="sided">
  <div>
    <section class="card">
      <header><h2>${letter.place().isEmpty() ? "How it starts" : "Where it failed"}</h2><span class="muted">${letter.place()}</span></header>
      @if(withheld)
        <div class="empty"><strong>It is ${Words.size(letter.size())}</strong><p>Reading it from the store takes a while. <a href="?content=yes">Show the content</a></p></div>
      @elseif(excerpt.isEmpty())
        @template.part.empty("Nothing to show", letter.size() > 0 ? "Download it to see its content." : "It has no content.")
      @else
        @template.part.excerpt(excerpt, letter.place())
      @endif
    </section>
    @if(!letter.response().isBlank())
      <section class="card">
        <header><h2>What the receiver answered</h2></header>
        <pre tabindex="0">${letter.response()}</pre>
      </section>
    @endif
    @if(!headers.isEmpty())
      <details class="card">
        <summary>${Words.count(headers.size(), "header")}</summary>
        <table class="list headers">
          @for(var header : headers.entrySet())
            <tr><th scope="row">${header.getKey()}</th><td class="mono">${header.getValue()}</td></tr>
          @endfor
        </table>
      </details>
    @endif
  </div>
  <aside class="card" aria-label="Details">
    <dl>
      <dt>Route</dt><dd><a href="${Links.route(letter.route())}">${letter.route()}</a></dd>
      <dt>Receipt</dt><dd class="mono"><a href="${Links.receipt(letter.receipt())}">${letter.receipt()}</a></dd>
      <dt>Failed</dt><dd>${Words.moment(letter.diedAt())}</dd>
      <dt>Size</dt><dd>${Words.size(letter.size())}</dd>
      <dt>A replay</dt>
      <dd>${letter.queue() == null ? "goes through all of the route as that now is. What the receipt shows as delivered is delivered again." : "goes only to the destination of the queue " + letter.queue() + "."}</dd>
    </dl>
  </aside>
</div>
`)
