@import crossdock.console.view.*
@import crossdock.outbox.BacklogQuery
@import java.util.List
@param Frame frame
@param List<BacklogQuery.Waiting> backlogs
<section class="card">
  <header><h2>Backlogs</h2></header>
  @if(backlogs.isEmpty())
    @template.part.empty("Nothing is waiting", "Every durable destination has taken all that it was given.")
  @else
    <ul class="entries backlogs">
      @for(var backlog : backlogs)
        <li>
          <a href="${Links.receipt(backlog.oldest())}">${backlog.queue()}</a>
          <span class="muted">${Words.count(backlog.messages(), "message")}, the oldest @template.part.ago(backlog.since(), frame)</span>
          <p>${backlog.route().isEmpty() ? "No route names this destination. Add durable.name=" + backlog.queue() + " to the URI that should get them." : backlog.error().isEmpty() ? "Being delivered" : Words.brief(backlog.error())}</p>
        </li>
      @endfor
    </ul>
  @endif
</section>
