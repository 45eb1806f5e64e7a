package crossdock.bench.peers;

import java.util.concurrent.CountDownLatch;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.platform.http.vertx.VertxPlatformHttpServer;
import org.apache.camel.component.platform.http.vertx.VertxPlatformHttpServerConfiguration;
import org.apache.camel.impl.DefaultCamelContext;

/** A Camel route that answers a post to /convert with its own body, on the port in its argument. */
public final class BareEcho {
  private BareEcho() {}

  public static void main(String[] arguments) throws Exception {
    VertxPlatformHttpServerConfiguration http = new VertxPlatformHttpServerConfiguration();
    http.setBindHost("127.0.0.1");
    http.setBindPort(Integer.parseInt(arguments[0]));
    CamelContext camel = new DefaultCamelContext();
    camel.addService(new VertxPlatformHttpServer(http));
    RouteBuilder.addRoutes(
        camel,
        routes -> routes.from("platform-http:/convert?httpMethodRestrict=POST").removeHeaders("*"));
    camel.start();
    new CountDownLatch(1).await();
  }
}
