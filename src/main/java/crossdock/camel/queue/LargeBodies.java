package crossdock.camel.queue;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.format.ByteSource;
import crossdock.format.Spool;
import crossdock.record.Scratch;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import org.apache.activemq.artemis.api.core.ICoreMessage;
import org.apache.activemq.artemis.api.core.Interceptor;
import org.apache.activemq.artemis.api.core.Message;
import org.apache.activemq.artemis.core.protocol.core.Packet;
import org.apache.activemq.artemis.core.protocol.core.impl.wireformat.SessionReceiveLargeMessage;
import org.apache.activemq.artemis.spi.core.protocol.RemotingConnection;

/**
 * Artemis's client streams only a bytes message, and reads any other into memory before a consumer
 * sees it. This delivers a large message of another type as bytes, with a note of what it was.
 */
public final class LargeBodies implements Interceptor {
  private static final String SENT_TYPE = "_AMQ_CROSSDOCK_SENT_TYPE";
  private static final int LARGEST_IN_MEMORY = 1 << 20;

  /** A map can only be decoded in memory, so it is left alone for as long as that is safe. */
  public static final long LARGEST_MAP = Runtime.getRuntime().maxMemory() / 16;

  @Override
  public boolean intercept(Packet packet, RemotingConnection connection) {
    if (packet instanceof SessionReceiveLargeMessage large) {
      ICoreMessage message = large.getLargeMessage().toCore();
      byte type = message.getType();
      // The size of a compressed message is known only from this property.
      long size =
          message.getObjectProperty(Message.HDR_LARGE_BODY_SIZE) instanceof Long whole
              ? Math.max(whole, large.getLargeMessageSize())
              : large.getLargeMessageSize();
      if (type != Message.BYTES_TYPE
          && size > (type == Message.MAP_TYPE ? LARGEST_MAP : LARGEST_IN_MEMORY)) {
        message.putByteProperty(SENT_TYPE, type);
        message.setType(Message.BYTES_TYPE);
      }
    }
    return true;
  }

  /** The type that a message had when it was sent, as one of {@link Message}'s constants. */
  public static byte sentType(ICoreMessage received) {
    return received.getObjectProperty(SENT_TYPE) instanceof Byte type ? type : received.getType();
  }

  /**
   * The text of a text message that was delivered as bytes, in UTF-8.
   *
   * @throws CharacterCodingException if it holds half of a surrogate pair
   */
  public static ByteSource text(ByteSource body, Scratch scratch) throws IOException {
    try (InputStream in = body.open();
        Spool spool = new Spool(scratch)) {
      // A flag for null and the length come before the characters.
      in.skipNBytes(Math.min(body.size(), 1 + Integer.BYTES));
      Writer utf8 = new OutputStreamWriter(spool, UTF_8);
      new InputStreamReader(in, StandardCharsets.UTF_16LE.newDecoder()).transferTo(utf8);
      utf8.flush();
      return spool.finish();
    }
  }
}
