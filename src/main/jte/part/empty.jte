@param String title
@param String text
<div class="empty"><strong>${title}</strong><p>${text}</p></div>
