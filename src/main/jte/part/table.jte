@import crossdock.console.view.*
@param RecordTable table
@param String label
@param String fault = ""
!{boolean placed = !fault.isEmpty();}
<div class="scroll" tabindex="0" role="region" aria-label="${label}">
  <table class="records">
    <thead>
      <tr>
        @if(placed)
          <th>Place</th>
        @endif
        @for(String column : table.columns())
          <th>${column}</th>
        @endfor
      </tr>
    </thead>
    <tbody>
      @for(RecordTable.Row row : table.rows())
        <tr class="${row.isAt(fault) ? "offending" : null}">
          @if(placed)
            <td class="muted">${row.place()}</td>
          @endif
          @for(String cell : row.cells())
            <td><span>${cell}</span></td>
          @endfor
        </tr>
      @endfor
    </tbody>
  </table>
</div>
@if(table.furtherColumns() > 0)
  <p class="foot">And ${Words.count(table.furtherColumns(), "more column")}</p>
@endif
