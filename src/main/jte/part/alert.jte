@import java.util.List
@param String tone
@param String title
@param List<String> lines
@if(!lines.isEmpty())
  <section class="alert ${tone}">
    <h2>${title}</h2>
    <ul>
      @for(String line : lines)
        <li>${line}</li>
      @endfor
    </ul>
  </section>
@endif
