package crossdock.format.document;

import crossdock.format.Limits;
import crossdock.format.Limits.Limit;
import java.io.IOException;
import java.io.Reader;

/** Text that refuses to feed a parser which gathers more than a record's worth for one token. */
public final class ReadAhead extends Reader {
  /** More than the buffer of any parser, which it fills before it needs to. */
  private static final int SLACK = 256 * 1024;

  private final Reader text;
  private final Limits limits;
  private final long most;
  private long sinceToken;

  public ReadAhead(Reader text, Limits limits) {
    this.text = text;
    this.limits = limits;
    this.most = (long) RecordGauge.longestText(limits) + SLACK;
  }

  /** Notes that the parser gave a token. */
  public void tokenTaken() {
    sinceToken = 0;
  }

  @Override
  public int read(char[] target, int offset, int length) throws IOException {
    if (sinceToken > most) {
      throw limits.exceeded(Limit.RECORD_SIZE);
    }
    int count = text.read(target, offset, length);
    sinceToken += count;
    return count;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }
}
