@import crossdock.console.view.*
@import gg.jte.Content
@param Frame frame
@param String title
@param String tab
@param Content content
@param boolean live = false
@template.part.document(title = title, body = @`
<a class="skip" href="#main">Skip to the content</a>
<header class="top">
  <a class="brand" href="/"><img src="/console/static/icon.svg" alt="" width="26" height="26">Crossdock</a>
  <nav aria-label="Console">
    <a href="/" aria-current="${tab.equals("overview") ? "page" : null}">Overview</a>
    <a href="/console/receipts" aria-current="${tab.equals("receipts") ? "page" : null}">Receipts</a>
    <a href="/console/dead" aria-current="${tab.equals("dead") ? "page" : null}">Dead letters<span class="badge" id="dead-count">${frame.deadLetters() > 0 ? Words.number(frame.deadLetters()) : ""}</span></a>
    <a href="/console/try" aria-current="${tab.equals("try") ? "page" : null}">Try it</a>
  </nav>
  @if(!frame.operator().isEmpty())
    <form class="who" method="post" action="/console/logout">
      <span class="muted">${frame.operator()}</span>
      <button class="small">Sign out</button>
    </form>
  @endif
</header>
<p class="offline" id="offline" role="status" hidden>The service does not answer. This page may be out of date.</p>
<main id="main" tabindex="-1" data-live="${live ? "on" : null}">
${content}
</main>
`)
