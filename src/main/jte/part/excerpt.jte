@import crossdock.console.view.*
@param Excerpt excerpt
@param String place = ""
@if(excerpt.lines().isEmpty())
  @template.part.table(excerpt.table(), "Records", place)
@else
  <div class="code">
    @for(int i = 0; i < excerpt.lines().size(); i++)
      !{Line line = excerpt.lines().get(i);}
      @if(excerpt.skipsTo(i))
        <div class="gap" aria-hidden="true"><i>⋯</i></div>
      @endif
      <div class="${line.notes().isEmpty() ? null : "offending"}">
        <i>${line.number()}</i><code>${line.text()}</code>
        @for(String note : line.notes())
          <p>${note}</p>
        @endfor
      </div>
    @endfor
  </div>
@endif
