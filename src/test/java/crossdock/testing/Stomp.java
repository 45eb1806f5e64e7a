package crossdock.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** A STOMP 1.2 client that adds no header of its own, as the plainest real ones do. */
public final class Stomp implements Closeable {
  private final Socket socket;
  private final InputStream in;
  private final Deque<Frame> messages = new ArrayDeque<>();

  /** A frame from the broker. */
  public record Frame(String command, Map<String, String> headers, String body) {}

  /** The headers, such as {@code login:NAME}, go with CONNECT. */
  public Stomp(int port, String... headers) throws IOException {
    socket = new Socket(InetAddress.getLoopbackAddress(), port);
    socket.setSoTimeout((int) Client.PATIENCE.toMillis());
    in = new BufferedInputStream(socket.getInputStream());
    Stream<String> usual = Stream.of("accept-version:1.2", "host:localhost", "heart-beat:0,0");
    write("CONNECT", "", Stream.concat(usual, Stream.of(headers)).toArray(String[]::new));
    expect("CONNECTED");
  }

  /**
   * Returns once the broker has acknowledged the message. Headers are spelled {@code name:value}.
   */
  public void send(String destination, String body, String... headers) throws IOException {
    write(
        "SEND",
        body,
        Stream.concat(Stream.of("destination:" + destination, "receipt:r"), Stream.of(headers))
            .toArray(String[]::new));
    expect("RECEIPT");
  }

  public Stomp subscribe(String destination) throws IOException {
    write(
        "SUBSCRIBE",
        "",
        "id:" + destination,
        "ack:client-individual",
        "destination:" + destination,
        "receipt:r");
    expect("RECEIPT");
    return this;
  }

  /**
   * Takes the next message off its queue. The broker's own acknowledgement would race with closing.
   */
  public Frame receive() throws IOException {
    Frame message = messages.isEmpty() ? read() : messages.remove();
    write("ACK", "", "id:" + message.headers().get("ack"), "receipt:r");
    expect("RECEIPT");
    return message;
  }

  private void expect(String command) throws IOException {
    Frame frame = read();
    for (; frame.command().equals("MESSAGE"); frame = read()) {
      messages.add(frame);
    }
    if (!frame.command().equals(command)) {
      socket.close();
      throw new IOException("expected " + command + " but got " + frame);
    }
  }

  private void write(String command, String body, String... headers) throws IOException {
    socket
        .getOutputStream()
        .write(
            (command + "\n" + String.join("\n", headers) + "\n\n" + body + "\0").getBytes(UTF_8));
  }

  private Frame read() throws IOException {
    String command = until('\n');
    while (command.isEmpty()) {
      command = until('\n');
    }
    Map<String, String> headers = new HashMap<>();
    for (String line = until('\n'); !line.isEmpty(); line = until('\n')) {
      String[] parts = line.split(":", 2);
      headers.putIfAbsent(parts[0], parts[1].replace("\\c", ":"));
    }
    String counted =
        new String(
            in.readNBytes(Integer.parseInt(headers.getOrDefault("content-length", "0"))), UTF_8);
    return new Frame(command, headers, counted + until('\0'));
  }

  private String until(char end) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (int next = in.read(); next != end; next = in.read()) {
      if (next < 0) {
        throw new EOFException("the broker closed the connection");
      }
      bytes.write(next);
    }
    return bytes.toString(UTF_8);
  }

  /**
   * Waits for the broker to let go, so that it neither sends a message again nor sends another
   * here.
   */
  @Override
  public void close() throws IOException {
    try (socket) {
      write("DISCONNECT", "", "receipt:r");
      expect("RECEIPT");
    }
  }
}
