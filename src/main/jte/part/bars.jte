@import crossdock.console.view.*
@param ActivityChart chart
@param String size
<svg class="bars ${size}" viewBox="0 0 ${chart.bars().size() * 10} ${ActivityChart.HEIGHT + 10}" preserveAspectRatio="none" role="img" aria-label="${chart.words()}">
  @for(int i = 0; i < chart.bars().size(); i++)
    !{var tally = chart.bars().get(i).tally(); int height = chart.height(tally.records());}
    <g>
      <title>${Words.clock(chart.bars().get(i).start())} UTC: ${ActivityChart.words(tally)}</title>
      <rect class="slot" x="${i * 10}" width="10" height="${ActivityChart.HEIGHT}"/>
      @if(height > 0)
        <rect class="passed" x="${i * 10 + 1}" y="${ActivityChart.HEIGHT - height}" width="8" height="${height}"/>
      @endif
      @if(tally.rejected() > 0)
        <rect class="rejected" x="${i * 10 + 1}" y="${ActivityChart.HEIGHT - height}" width="8" height="${chart.rejectedHeight(tally)}"/>
      @endif
      @if(tally.failed() > 0)
        <path class="failed" d="M${i * 10 + 5} ${ActivityChart.HEIGHT + 6}h0"/>
      @endif
    </g>
  @endfor
  <path class="base" d="M0 ${ActivityChart.HEIGHT}H${chart.bars().size() * 10}"/>
</svg>
