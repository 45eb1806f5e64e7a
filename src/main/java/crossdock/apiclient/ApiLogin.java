package crossdock.apiclient;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.record.Scratch;
import crossdock.record.UsageException;
import crossdock.settings.SettingGroup;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;

/** Gives the {@code Authorization} header for an API's calls. */
interface ApiLogin {

  /** Empty if the API needs none. */
  String authorization(Scratch scratch) throws IOException;

  /** Notes that the API has answered 401 to a header, and says whether another can be had. */
  default boolean renewAfter(String refused) {
    return false;
  }

  static ApiLogin of(SettingGroup group, HttpCalls http) {
    boolean token = group.hasAny(List.of("token"));
    boolean basic = group.hasAny(List.of("user", "password"));
    boolean oauth = OAuthLogin.isDeclared(group);
    if (Stream.of(token, basic, oauth).filter(given -> given).count() > 1) {
      throw new UsageException(
          "the API %s may have only one of token, user and oauth".formatted(group.name()));
    }
    if (oauth) {
      return new OAuthLogin(group, http);
    }
    String bearer = token ? "Bearer " + Apis.headerValue(group, "token") : "";
    String fixed = basic ? basic(group.required("user"), group.text("password")) : bearer;
    return scratch -> fixed;
  }

  static String basic(String user, String password) {
    return "Basic " + Base64.getEncoder().encodeToString((user + ":" + password).getBytes(UTF_8));
  }
}
