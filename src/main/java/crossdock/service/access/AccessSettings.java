package crossdock.service.access;

import crossdock.convert.Explanation;
import crossdock.record.Messages;
import crossdock.record.UsageException;
import crossdock.settings.Setting;
import crossdock.settings.SettingGroup;
import crossdock.settings.Settings;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the settings for logins, TLS and a proxy's names. A wrong one is a usage mistake. */
public final class AccessSettings {
  private static final String PASSWORD = "password";
  private static final int SHORTEST_PASSWORD = 8;
  private static final Pattern LOGIN_NAME = Pattern.compile("[\\w-]+");
  private static final Pattern AUTHORITY =
      Pattern.compile("([a-z0-9_.-]+|\\[[0-9a-f:]+])(:\\d{1,5})?");

  private final Settings settings;

  public AccessSettings(Settings settings) {
    this.settings = settings;
  }

  private static String prefix(Role role) {
    return "crossdock." + role.word() + ".";
  }

  private List<SettingGroup> declared(Role role) {
    return settings.groups(prefix(role), List.of(PASSWORD));
  }

  /**
   * An empty password declares nobody, so that a login can be optional in a Compose file. If all
   * are empty, a secret has more likely gone missing, and the service must not open up for that.
   */
  public List<Login> logins() {
    List<Login> logins = new ArrayList<>();
    List<String> empty = new ArrayList<>();
    for (Role role : Role.values()) {
      for (SettingGroup group : declared(role)) {
        if (group.text(PASSWORD).isEmpty()) {
          empty.add(group.key(PASSWORD));
        } else {
          logins.add(login(group, role, logins));
        }
      }
    }
    if (logins.isEmpty() && !empty.isEmpty()) {
      throw new UsageException(
              empty.get(0) + " is empty, and there is no other login (give it a password)")
          .about(empty.get(0));
    }
    return logins;
  }

  private static Login login(SettingGroup group, Role role, List<Login> others) {
    String key = group.key(PASSWORD);
    if (!LOGIN_NAME.matcher(group.name()).matches()) {
      throw new UsageException(key + ": a login's name takes only ASCII letters, digits, - and _")
          .about(key);
    }
    if (group.text(PASSWORD).length() < SHORTEST_PASSWORD) {
      throw new UsageException(key + " needs at least " + SHORTEST_PASSWORD + " characters")
          .about(key);
    }
    // The broker's STOMP and AMQP logins fail with any other character.
    if (!group.text(PASSWORD).matches("[ -~]+")) {
      throw new UsageException(key + " takes only printable ASCII characters").about(key);
    }
    for (Login other : others) {
      if (other.name().equals(group.name())) {
        throw new UsageException(key + ": there is already the " + other + " (rename one)")
            .about(key);
      }
    }
    return new Login(group.name(), group.text(PASSWORD), role);
  }

  /** The login with which a command calls the service. */
  public Optional<Login> operator() {
    return logins().stream().filter(login -> login.role() == Role.OPERATOR).findFirst();
  }

  public boolean requiresLogin() {
    return !logins().isEmpty();
  }

  /** The host by which this machine reaches a listener. */
  public String localHost(Setting<String> listener) {
    String host = settings.text(listener);
    InetAddress literal = NetUtil.createInetAddressFromIpAddressString(host);
    return literal != null && literal.isAnyLocalAddress() ? "127.0.0.1" : host;
  }

  /** The key and certificate, if TLS is on. */
  public Optional<TlsIdentity> identity() throws IOException {
    String certificate = settings.optional(Setting.TLS_CERTIFICATE);
    String key = settings.optional(Setting.TLS_KEY);
    String store = settings.optional(Setting.TLS_STORE);
    if (certificate == null && key == null) {
      return Optional.ofNullable(store)
          .map(settings::path)
          .map(file -> TlsIdentity.fromKeyStore(file, settings.text(Setting.TLS_PASSWORD)));
    }
    if (certificate == null || key == null || store != null) {
      throw new UsageException(
          "TLS needs both %s and %s, or else %s alone"
              .formatted(
                  Setting.TLS_CERTIFICATE.key(), Setting.TLS_KEY.key(), Setting.TLS_STORE.key()));
    }
    if (certificate.contains("-----BEGIN") || key.contains("-----BEGIN")) {
      throw new UsageException(
          "%s and %s take the paths of PEM files, not their text (leave out any .file)"
              .formatted(Setting.TLS_CERTIFICATE.key(), Setting.TLS_KEY.key()));
    }
    return Optional.of(TlsIdentity.fromPem(settings.path(certificate), settings.path(key)));
  }

  public AllowedHosts allowedHosts() {
    List<String> names =
        Stream.of(settings.text(Setting.HTTP_NAMES).split("[,\\s]+", -1))
            .filter(name -> !name.isEmpty())
            .map(name -> name.toLowerCase(Locale.ROOT))
            .toList();
    for (String name : names) {
      if (!AUTHORITY.matcher(name).matches()) {
        throw new UsageException(
                Setting.HTTP_NAMES.key()
                    + " takes hosts such as data.example.com or data.example.com:8443, not "
                    + Messages.quote(name))
            .about(Setting.HTTP_NAMES.key());
      }
    }
    return new AllowedHosts(settings.text(Setting.HTTP_HOST), isLoopback(Setting.HTTP_HOST), names);
  }

  /** The settings of the service's listeners that other machines can reach. */
  public List<Setting<String>> exposed() {
    return Stream.of(Setting.HTTP_HOST, Setting.BROKER_HOST)
        .filter(
            host -> host.equals(Setting.HTTP_HOST) || settings.optional(Setting.BROKER_URL) == null)
        .filter(host -> !isLoopback(host))
        .toList();
  }

  private boolean isLoopback(Setting<String> host) {
    try {
      return Arrays.stream(InetAddress.getAllByName(settings.text(host)))
          .allMatch(InetAddress::isLoopbackAddress);
    } catch (UnknownHostException e) {
      return false;
    }
  }

  /** Refuses to listen beyond loopback with no login. */
  public void requireLoginsWhereExposed() {
    List<String> exposed =
        exposed().stream().map(host -> host.key() + " is " + settings.text(host)).toList();
    if (!exposed.isEmpty() && logins().isEmpty()) {
      throw new UsageException(
          String.join(" and ", exposed)
              + ", which other machines can reach, and there is no login (set"
              + " crossdock.operator.NAME.password, or CROSSDOCK_OPERATOR_ADMIN_PASSWORD in the"
              + " environment, to a password of "
              + SHORTEST_PASSWORD
              + " characters or more)");
    }
  }

  /** What is wrong with the logins, TLS and a proxy's names. Each mistake names its setting. */
  public static List<UsageException> mistakesIn(Settings settings) {
    AccessSettings access = new AccessSettings(settings);
    List<UsageException> mistakes = new ArrayList<>();
    for (Role role : Role.values()) {
      settings.groups(prefix(role), List.of(PASSWORD), mistakes::add);
    }
    try {
      if (mistakes.isEmpty()) {
        access.logins();
      }
    } catch (UsageException e) {
      mistakes.add(e);
    }
    try {
      access.identity();
    } catch (UsageException | IOException e) {
      mistakes.add(new UsageException(Explanation.of(e)).about("crossdock.tls."));
    }
    try {
      access.allowedHosts();
    } catch (UsageException e) {
      mistakes.add(e);
    }
    return mistakes;
  }
}
