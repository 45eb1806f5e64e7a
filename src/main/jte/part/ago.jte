@import crossdock.console.view.*
@import java.time.Instant
@param Instant time
@param Frame frame
<time datetime="${time.toString()}" title="${Words.moment(time)}">${Words.ago(time, frame.now())}</time>
