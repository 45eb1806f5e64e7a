@import crossdock.console.view.*
@param Listing<?> listing
@if(!listing.newest().isEmpty() || !listing.older().isEmpty())
  <nav class="pager" aria-label="Pages">
    @if(!listing.newest().isEmpty())
      <a class="button" href="${listing.newest()}">Newest</a>
    @endif
    @if(!listing.older().isEmpty())
      <a class="button" href="${listing.older()}" rel="next">Older</a>
    @endif
  </nav>
@endif
