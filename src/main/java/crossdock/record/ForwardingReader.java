package crossdock.record;

import java.io.IOException;

/** A reader that draws on another, and closes it. */
public abstract class ForwardingReader implements RecordReader {
  private final RecordReader upstream;

  protected ForwardingReader(RecordReader upstream) {
    this.upstream = upstream;
  }

  protected final RecordReader upstream() {
    return upstream;
  }

  @Override
  public void close() throws IOException {
    upstream.close();
  }
}
