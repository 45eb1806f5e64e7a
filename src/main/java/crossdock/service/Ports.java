package crossdock.service;

import crossdock.settings.Setting;
import crossdock.settings.Settings;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;

/** The addresses that the service listens on. */
public final class Ports {
  private Ports() {}

  /** The address that two settings name, once it is seen to be free. Port 0 becomes a free one. */
  public static InetSocketAddress claim(
      Settings settings, Setting<String> host, Setting<Integer> port, String flag)
      throws IOException {
    int number = settings.get(port);
    try (ServerSocket probe = new ServerSocket()) {
      probe.setReuseAddress(true);
      probe.bind(new InetSocketAddress(settings.text(host), number));
      return InetSocketAddress.createUnresolved(settings.text(host), probe.getLocalPort());
    } catch (IOException e) {
      throw new IOException(
          "cannot listen on "
              + settings.text(host)
              + ":"
              + number
              + ": "
              + e.getMessage()
              + " (choose another port with "
              + flag
              + ")");
    }
  }

  /** The address as a URL holds it. */
  public static String authority(InetSocketAddress address) {
    String host = address.getHostString();
    return (host.contains(":") ? "[" + host + "]" : host) + ":" + address.getPort();
  }
}
