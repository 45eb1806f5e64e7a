@import crossdock.console.view.*
@import crossdock.deadletter.DeadLetter
@import java.util.Map
@param Frame frame
@param String route
@param Map<String, Long> counts
@param long dropped
@param Listing<DeadLetter> letters
@template.part.page(frame = frame, title = "Dead letters", tab = "dead", content = @`
<div class="heading">
  <h1>Dead letters</h1>
  @if(counts.size() > 1 || !route.isEmpty())
    <nav class="segments actions" aria-label="Routes">
      <a href="/console/dead" aria-current="${route.isEmpty() ? "true" : null}">All</a>
      @for(var count : counts.entrySet())
        <a href="${Links.lettersOf(count.getKey())}" aria-current="${route.equals(count.getKey()) ? "true" : null}">${count.getKey()} <small>${Words.number(count.getValue())}</small></a>
      @endfor
    </nav>
  @endif
</div>
@if(dropped > 0)
  <p class="alert good" role="status">Dropped ${Words.count(dropped, "dead letter")}.</p>
@endif
@if(letters.items().isEmpty())
  <section class="card">
    @template.part.empty(route.isEmpty() ? "No dead letters" : "No dead letters of " + route, "An input or a delivery that fails for good is kept here, with its reason, until you replay or drop it.")
  </section>
@else
  <form class="card" method="post" id="letters">
    <header class="toolbar">
      <span class="muted" id="chosen" role="status"></span>
      <div class="actions">@template.part.letterActions()</div>
    </header>
    <table class="list">
      <thead>
        <tr><th class="check"><input type="checkbox" id="choose-all" aria-label="Choose all on this page" hidden></th><th>Input and reason</th><th class="wide">Route</th><th class="number wide">Size</th><th class="number wide">Failed</th></tr>
      </thead>
      <tbody>
        @for(DeadLetter letter : letters.items())
          <tr>
            <td class="check"><input type="checkbox" name="id" value="${letter.id()}" aria-label="Choose ${Words.name(letter.name())}"></td>
            <td class="main"><a href="${Links.letter(letter.id())}">${Words.name(letter.name())}</a><p>${Words.gist(letter.reason(), letter.name())}</p></td>
            <td class="wide">${letter.route()}</td>
            <td class="number wide muted">${Words.size(letter.size())}</td>
            <td class="number wide muted">@template.part.ago(letter.diedAt(), frame)</td>
          </tr>
        @endfor
      </tbody>
    </table>
  </form>
@endif
@template.part.pager(letters)
`)
