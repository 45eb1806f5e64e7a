@import crossdock.console.view.*
@param Frame frame
@param int status
@param String reason
!{String title = status == 404 ? "Not found" : status == 503 ? "Not now" : status < 500 ? "That was refused" : "Something went wrong";}
@template.part.page(frame = frame, title = title, tab = "", content = @`
<div class="narrow">
  <div class="heading"><h1>${title}</h1></div>
  <p class="alert sentence ${status == 404 ? "plain" : "bad"}" id="fault">${reason}</p>
  <div><a class="button" href="/">Go to the overview</a></div>
</div>
`)
