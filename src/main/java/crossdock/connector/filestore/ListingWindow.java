package crossdock.connector.filestore;

import java.time.Duration;

/**
 * The part of a server's listing that one poll looks at, so that memory does not grow with the
 * folder. It moves on once it has had time to give files and has given none. One thread may use it.
 */
public final class ListingWindow {
  private static final int SIZE = 5_000;

  private final Duration quiet;
  private long start;
  private long listed;
  private long listingBegan;
  private long idleSince;

  /** Whether the window has been listed since it moved. */
  private boolean waited;

  /** {@code quiet} is how long a file must be seen before it is taken. */
  public ListingWindow(Duration quiet) {
    this.quiet = quiet;
  }

  public void beginListing() {
    listed = 0;
    listingBegan = System.nanoTime();
  }

  /** Counts one more file of the listing, and says whether it lies in the window. */
  public boolean includesNext() {
    long index = listed++;
    return index >= start && index < start + SIZE;
  }

  public void endListing(int filesTaken) {
    boolean exhausted = filesTaken == 0 && waited && listingBegan - idleSince >= quiet.toNanos();
    if (exhausted || start >= listed) {
      start = start + SIZE < listed ? start + SIZE : 0;
      waited = false;
    } else if (filesTaken > 0 || !waited) {
      idleSince = System.nanoTime();
      waited = true;
    }
  }
}
