package crossdock.cli;

import crossdock.connector.Scheme;
import crossdock.format.FileNames;
import crossdock.service.Service;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What {@code run} prints once it is ready: where each route takes input, and a line to try it
 * with.
 */
final class StartupBanner {
  private StartupBanner() {}

  static String text(Path routes, Service.Addresses at, ClientConfig client) throws IOException {
    List<Path> samples = RoutesFolder.samples(routes);
    String http = client.url(at.http().getPort());
    String curl = "curl" + (client.needsLogin() ? " -u NAME" : "") + (client.hasTls() ? " -k" : "");
    StringBuilder text =
        new StringBuilder(
            "Crossdock is running the routes in "
                + RoutesFolder.shown(routes)
                + ". Stop it with Ctrl-C.\n\n");
    for (String source : at.sources().values()) {
      String place = source.substring(source.indexOf(':') + 1);
      String sample = sampleFor(place, samples);
      if (source.startsWith("file:")) {
        boolean inbox =
            Path.of(place).equals(at.data().resolve("inbox"))
                && Files.isDirectory(Path.of(place, "xml"));
        String folder = RoutesFolder.shown(Path.of(place));
        entry(
            text,
            "Files",
            inbox ? folder + "/FORMAT/" : folder + "/",
            "cp " + sample + " " + folder + (inbox ? "/xml/" : "/"));
      } else if (at.connectors().is(Scheme.Kind.REQUESTS, source)) {
        entry(
            text,
            "HTTP",
            http + place,
            curl + " --data-binary @" + sample + " '" + http + place + "?to=json'");
      } else if (source.startsWith("jms:")) {
        queue(text, place.replaceFirst("^queue:", ""), at.broker(), client);
      } else if (at.connectors().is(Scheme.Kind.FILES, source)) {
        text.append("  Files     " + source + "\n\n");
      } else if (at.connectors().is(Scheme.Kind.MESSAGES, source)) {
        text.append("  Messages  " + source + "\n\n");
      }
    }
    return text + "  Console   " + http + "/\n  Receipts  " + http + "/receipts\n";
  }

  /** The sample that is named like the place, or else the first. */
  private static String sampleFor(String place, List<Path> samples) {
    return samples.stream()
        .filter(sample -> place.endsWith(FileNames.stem(sample.getFileName().toString())))
        .findFirst()
        .or(() -> samples.stream().findFirst())
        .map(RoutesFolder::shown)
        .orElse("FILE");
  }

  private static void queue(
      StringBuilder text, String queue, @Nullable InetSocketAddress broker, ClientConfig client) {
    if (broker == null) {
      text.append("  Queue     " + queue + " on the external broker\n\n");
      return;
    }
    String address = client.broker(broker.getPort());
    String frames =
        "CONNECT\\n"
            + (client.needsLogin() ? "login:NAME\\npasscode:PASSWORD\\n" : "")
            + "\\n\\0SEND\\ndestination:"
            + queue
            + "\\ntargetFormat:json\\n\\nid,part\\n1,bolt\\n\\0DISCONNECT\\nreceipt:bye\\n\\n\\0";
    entry(
        text,
        "Queue",
        queue + " at " + address + " (JMS, STOMP, AMQP 1.0, MQTT)",
        "printf '"
            + frames
            + "' | "
            + (client.hasTls()
                ? "openssl s_client -quiet -connect "
                : "curl -s -o /dev/null telnet://")
            + address);
  }

  private static void entry(StringBuilder text, String kind, String where, String tryIt) {
    text.append("  %-10s%s\n            %s\n\n".formatted(kind, where, tryIt));
  }
}
