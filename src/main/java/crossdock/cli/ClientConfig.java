package crossdock.cli;

import crossdock.service.Ports;
import crossdock.service.access.AccessSettings;
import crossdock.service.access.Login;
import crossdock.service.access.TlsIdentity;
import crossdock.settings.Setting;
import crossdock.settings.Settings;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.security.cert.X509Certificate;
import org.jspecify.annotations.Nullable;

/**
 * How to reach, from its own machine, the service that some settings describe.
 *
 * @param operator null if the settings name none
 * @param certificate null if TLS is off
 */
record ClientConfig(
    String httpHost,
    String brokerHost,
    boolean needsLogin,
    @Nullable Login operator,
    @Nullable X509Certificate certificate) {

  static ClientConfig of(Settings settings) throws IOException {
    AccessSettings access = new AccessSettings(settings);
    return new ClientConfig(
        access.localHost(Setting.HTTP_HOST),
        access.localHost(Setting.BROKER_HOST),
        access.requiresLogin(),
        access.operator().orElse(null),
        access.identity().map(TlsIdentity::certificate).orElse(null));
  }

  boolean hasTls() {
    return certificate != null;
  }

  String url(int port) {
    return (hasTls() ? "https://" : "http://")
        + Ports.authority(InetSocketAddress.createUnresolved(httpHost, port));
  }

  String broker(int port) {
    return Ports.authority(InetSocketAddress.createUnresolved(brokerHost, port));
  }
}
