@import crossdock.console.view.*
@import crossdock.receipt.Receipt
@import crossdock.receipt.ReceiptState
@import java.util.List
@import java.util.Map
@param Frame frame
@param Map<String, String> query
@param List<String> routes
@param Listing<Receipt> receipts
@template.part.page(frame = frame, title = "Receipts", tab = "receipts", content = @`
<div class="heading"><h1>Receipts</h1></div>
<form class="search" action="/console/receipts" role="search">
  <label class="grow">Name or id<input type="search" name="name" value="${query.get("name")}" placeholder="Press / to search" aria-keyshortcuts="/"></label>
  <label>Route
    <select name="route">
      <option value="">Any</option>
      @for(String route : routes)
        <option value="${route}" selected="${route.equals(query.get("route"))}">${route}</option>
      @endfor
    </select>
  </label>
  <label>State
    <select name="state">
      <option value="">Any</option>
      @for(ReceiptState state : ReceiptState.values())
        <option selected="${state.word().equals(query.get("state"))}">${state.word()}</option>
      @endfor
    </select>
  </label>
  <label>From (UTC)<input type="date" name="since" value="${query.get("since")}"></label>
  <label>Through<input type="date" name="until" value="${query.get("until")}"></label>
  <button class="primary">Search</button>
</form>
<section class="card">
  @if(!receipts.items().isEmpty())
    @template.part.receipts(frame, receipts.items())
  @elseif(query.values().stream().allMatch(String::isEmpty))
    @template.part.empty("No receipts yet", "Every file, message and request that a route takes gets one.")
  @else
    @template.part.empty("No receipt matches", "Try a shorter part of the name, or fewer conditions.")
  @endif
</section>
@template.part.pager(receipts)
`)
