@import crossdock.console.view.*
@param ActivityChart chart
<section class="card">
  <header>
    <h2>Records</h2>
    <nav class="segments" aria-label="Time span">
      @for(Span span : Span.values())
        <a href="?hours=${span.hours()}" aria-current="${span == chart.span() ? "true" : null}">${span.hours()} h</a>
      @endfor
    </nav>
  </header>
  <div class="chart">
    <div class="scale" aria-hidden="true"><span>${Words.number(chart.top())}</span><span>${Words.number(chart.top() / 2)}</span><span>0</span></div>
    <div class="plot">
      @template.part.bars(chart, "large")
      @if(chart.total().inputs() == 0)
        <p>No input in ${chart.span().words()}</p>
      @endif
    </div>
    <div class="ticks" aria-hidden="true">
      @for(var tick : chart.ticks())
        <span>${Words.clock(tick)}</span>
      @endfor
    </div>
    <p class="legend">
      <span class="passed">Accepted</span><span class="rejected">Rejected</span><span class="failed">An input failed</span>
      <span class="unit">Each bar is ${chart.span().bar().toMinutes()} minutes; times are UTC</span>
    </p>
  </div>
</section>
