@param String name
@param String next
@param boolean refused
@template.part.document(title = "Sign in", body = @`
<main class="login">
  <img src="/console/static/icon.svg" alt="" width="44" height="44">
  <h1>Sign in to Crossdock</h1>
  <form class="card" method="post" action="/console/login">
    @if(refused)
      <p class="alert bad" role="alert">That is not an operator’s name and password.</p>
    @endif
    <input type="hidden" name="next" value="${next}">
    <label>Name<input name="name" value="${name}" autocomplete="username" autocapitalize="none" required autofocus="${!refused}"></label>
    <label>Password<input type="password" name="password" autocomplete="current-password" required autofocus="${refused}"></label>
    <button class="primary">Sign in</button>
  </form>
</main>
`)
