@import crossdock.console.view.*
@import crossdock.receipt.Receipt
@import java.util.List
@param Frame frame
@param List<Receipt> receipts
<table class="list stack">
  <thead>
    <tr><th>Input</th><th>State</th><th class="wide">Route</th><th class="number wide">Records</th><th class="number wide">Size</th><th class="number">Received</th></tr>
  </thead>
  <tbody>
    @for(Receipt receipt : receipts)
      !{var steps = receipt.counts().steps();}
      <tr>
        <td class="main">
          <a href="${Links.receipt(receipt.id())}">${Words.name(receipt.origin().name())}</a>
          @if(!receipt.error().isEmpty())
            <p>${Words.gist(receipt.error(), receipt.origin().name())}</p>
          @endif
        </td>
        <td>@template.part.state(receipt.state().word())</td>
        <td class="wide">${receipt.origin().route()}</td>
        <td class="number wide">${steps.isEmpty() || !steps.get(0).finished() ? "–" : Words.number(steps.get(0).in())}</td>
        <td class="number wide muted">${Words.size(receipt.origin().size())}</td>
        <td class="number muted">@template.part.ago(receipt.receivedAt(), frame)</td>
      </tr>
    @endfor
  </tbody>
</table>
