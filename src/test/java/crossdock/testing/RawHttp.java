package crossdock.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.Socket;

/** Requests that Java's HTTP client will not make. */
public final class RawHttp {
  private RawHttp() {}

  /** Connects, and sends this text as it is. */
  public static Socket begin(int port, String text) throws IOException {
    Socket socket = new Socket(InetAddress.getLoopbackAddress(), port);
    socket.setSoTimeout((int) Client.PATIENCE.toMillis());
    socket.getOutputStream().write(text.getBytes(UTF_8));
    return socket;
  }

  /** The status of the answer to a request with no body, such as {@code GET /path}. */
  public static int status(int port, String request, String... headers) throws IOException {
    try (Socket socket =
        begin(port, request + " HTTP/1.1\r\n" + String.join("\r\n", headers) + "\r\n\r\n")) {
      return status(socket);
    }
  }

  public static int status(Socket socket) throws IOException {
    String line =
        new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine();
    return Integer.parseInt(line.split(" ", 3)[1]);
  }
}
