package crossdock.connector.filestore;

import crossdock.format.ByteSource;
import crossdock.intake.Disposition;
import java.io.IOException;
import org.apache.camel.Exchange;

/** A file that a store has listed, from its claim to its removal. */
public interface PolledFile {
  /** Its folder or endpoint, as receipts name it. */
  String source();

  /** What tells this state of the file from another, without reading it. */
  String fingerprint();

  ByteSource bytes();

  boolean isUnchanged();

  /** Readies the exchange for the route, once the file is claimed. */
  void begin(Exchange exchange, String receipt) throws IOException;

  /**
   * Archives, moves or deletes a file whose receipt is final.
   *
   * @return whether its claim must stay, so that no instance takes the file again
   */
  boolean finish(Disposition disposition) throws IOException;

  /** Undoes {@link #begin} for a file that is to be taken again. */
  default void putBack(String receipt) throws IOException {}
}
