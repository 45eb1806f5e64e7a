@param String word
<span class="state ${word}">${word}</span>
