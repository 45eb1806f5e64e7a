@import crossdock.console.view.*
@param long number
@param String tone = ""
<span class="${number == 0 ? "zero" : tone}">${Words.number(number)}</span>
