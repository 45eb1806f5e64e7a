package crossdock.service.access;

import io.netty.util.NetUtil;
import java.net.InetAddress;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The host names that a request may use. A web page elsewhere can make a browser call a port on
 * loopback: in its own name, which shows in {@code Origin}, or by pointing its name at 127.0.0.1,
 * which shows in {@code Host}.
 */
public final class AllowedHosts {
  private static final Pattern SCHEME = Pattern.compile("^https?://");

  private final boolean onLoopback;
  private final String boundTo;
  private final Set<String> authorities;
  private final Set<String> hosts;

  /**
   * The hosts of a server that listens on {@code boundTo}, and has a proxy's {@code names}: hosts
   * in lower case, each with its port unless that is the scheme's usual one.
   */
  public AllowedHosts(String boundTo, boolean onLoopback, List<String> names) {
    this.boundTo = boundTo;
    this.onLoopback = onLoopback;
    this.authorities = Set.copyOf(names);
    this.hosts = names.stream().map(AllowedHosts::hostOf).collect(Collectors.toUnmodifiableSet());
  }

  /** On any other address than loopback every name will do, since a login is needed there. */
  boolean isOwnHost(@Nullable String header) {
    if (!onLoopback || header == null) {
      return true;
    }
    String host = hostOf(header.toLowerCase(Locale.ROOT));
    if (host.equalsIgnoreCase(boundTo) || host.equals("localhost") || hosts.contains(host)) {
      return true;
    }
    InetAddress literal = NetUtil.createInetAddressFromIpAddressString(host);
    return literal != null && literal.isLoopbackAddress();
  }

  /** Another port of the same host is another origin. */
  boolean isOwnOrigin(String origin, @Nullable String hostHeader) {
    String lower = origin.toLowerCase(Locale.ROOT);
    String authority = SCHEME.matcher(lower).replaceFirst("");
    return !authority.equals(lower)
        && (authority.equalsIgnoreCase(hostHeader) || authorities.contains(authority));
  }

  private static String hostOf(String authority) {
    int colon = authority.lastIndexOf(':');
    return colon > authority.lastIndexOf(']') ? authority.substring(0, colon) : authority;
  }
}
