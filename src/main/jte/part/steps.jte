@import crossdock.console.view.*
@import java.util.List
@param List<DiagramStep> steps
@param boolean fork = false
<ol class="${fork ? "fork" : "flow"}">
  @for(DiagramStep step : steps)
    <li class="step ${step.look().word()}-step">
      <div class="node">
        <span class="kind">${step.kind()}</span>
        @if(!step.route().isEmpty())
          <a href="${Links.route(step.route())}">${step.title()}</a>
        @elseif(!step.title().isEmpty())
          <b>${Words.brief(step.title())}</b>
        @endif
        @if(!step.options().isEmpty())
          <p class="chips">
            @for(String option : step.options())
              <code>${Words.brief(option)}</code>
            @endfor
          </p>
        @endif
      </div>
      @if(!step.inner().isEmpty())
        @template.part.steps(step.inner(), step.look().equals(DiagramStep.Look.FORK))
      @endif
    </li>
  @endfor
</ol>
