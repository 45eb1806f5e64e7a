@import java.util.Map
@param String format
@param Map<String, String> options
@param String notice
<div class="detected">
  <p class="chips">
    <b>${format}</b>
    @for(var option : options.entrySet())
      <code>${option.getKey()}=${option.getValue()}</code>
    @endfor
  </p>
  <p class="${notice.isEmpty() ? "muted" : "notice"}">${notice.isEmpty() ? "Nothing had to be guessed." : notice}</p>
</div>
