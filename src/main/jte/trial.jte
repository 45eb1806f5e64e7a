@import crossdock.console.view.*
@import java.util.List
@param Frame frame
@param List<String> readable
@param List<String> writable
@param Preview preview = null
@template.part.page(frame = frame, title = "Try it", tab = "try", content = @`
<div class="heading"><h1>Try it</h1></div>
<p class="lead">See how a file is read, and get it in another format. It goes through no route, and is not kept.</p>
<form class="card trial" id="trial" method="post" action="/console/try" enctype="multipart/form-data">
  <label class="drop">
    <strong id="file-name">Drop a file here, or choose one</strong>
    <span class="muted">${String.join(" · ", readable)}</span>
    <input type="file" name="file" required>
  </label>
  <div class="choices">
    <label>Read as
      <select name="from">
        <option value="">Detect</option>
        @for(String format : readable)
          <option>${format}</option>
        @endfor
      </select>
    </label>
    <label>Convert to
      <select name="to">
        @for(String format : writable)
          <option selected="${format.equals("json")}">${format}</option>
        @endfor
      </select>
    </label>
    <label class="whole">Options, one to a line<textarea name="options" rows="2" spellcheck="false" placeholder="such as in.header=false&#10;or out.compression=gzip"></textarea></label>
    <button>Preview</button>
    <button class="primary" formaction="/console/try/download">Download</button>
  </div>
</form>
<div id="download-fault" role="alert"></div>
<div id="result" aria-live="polite">
  @if(preview != null)
    @template.part.alert("bad", "It cannot be read" + (preview.records() > 0 ? " past record " + Words.number(preview.records()) : "") + ".", preview.fault().lines().toList())
    @if(!preview.excerpt().isEmpty())
      <section class="card">@template.part.excerpt(preview.excerpt())</section>
    @endif
    @if(!preview.detected().format().isEmpty())
      <section class="card">
        <header><h2>${preview.name()}</h2><span class="muted">${Words.count(preview.records(), "record")}</span></header>
        @template.part.detected(preview.detected().format(), preview.detected().options(), preview.detected().notice())
      </section>
    @endif
    @if(!preview.firstRows().rows().isEmpty())
      <section class="card">
        <header><h2>First rows</h2></header>
        @template.part.table(preview.firstRows(), "First rows")
      </section>
    @endif
    @if(!preview.fields().isEmpty())
      <section class="card">
        <header><h2>Fields</h2><span class="muted">${preview.records() > Preview.MOST_PROFILED ? "in the first " + Words.count(Preview.MOST_PROFILED, "record") : ""}</span></header>
        <table class="list fields">
          <thead><tr><th>Name</th><th>Likely type</th><th class="number">Empty</th><th class="wide">Examples</th></tr></thead>
          <tbody>
            @for(var field : preview.fields())
              <tr>
                <td class="mono">${Words.brief(field.name())}</td>
                <td>${Preview.likelyType(field)}<span class="muted">${field.doubt().map(why -> ", since " + why).orElse("")}</span></td>
                <td class="number">@template.part.figure(field.empty())</td>
                <td class="wide muted">${Words.brief(String.join("  ·  ", field.examples()))}</td>
              </tr>
            @endfor
          </tbody>
        </table>
      </section>
    @endif
  @endif
</div>
`)
