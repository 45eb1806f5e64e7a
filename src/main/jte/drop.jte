@import crossdock.console.view.*
@import crossdock.deadletter.DeadLetter
@import java.util.List
@param Frame frame
@param List<DeadLetter> letters
@template.part.page(frame = frame, title = "Drop", tab = "dead", content = @`
<form class="narrow" method="post" action="/console/dead/drop">
  <div class="heading"><h1>Drop ${Words.count(letters.size(), "dead letter")}?</h1></div>
  <p class="lead">This cannot be undone, and a dead letter may be the last copy of its data. Receipts stay.</p>
  <ul class="card entries">
    @for(DeadLetter letter : letters)
      <li>
        <a href="${Links.letter(letter.id())}">${Words.name(letter.name())}</a>
        <span class="muted">${letter.route()}<input type="hidden" name="id" value="${letter.id()}"></span>
      </li>
    @endfor
  </ul>
  <div class="actions">
    <a class="button" href="/console/dead">Keep</a>
    <button class="primary danger" name="confirmed" value="yes">Drop for good</button>
  </div>
</form>
`)
