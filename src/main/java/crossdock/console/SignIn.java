package crossdock.console;

import io.vertx.ext.web.RoutingContext;
import java.util.Optional;

/**
 * Signs a browser in and out. The service lets only operators reach the console, apart from {@link
 * #PAGE} and what lies under {@link #STATIC_FILES}, so no page checks for itself. No method blocks.
 */
public interface SignIn {
  /** Where a browser without a session is sent, with the page that it wanted in {@code next}. */
  String PAGE = "/console/login";

  String STATIC_FILES = "/console/static/";

  /** False if the service has no logins, and so is open to whoever can reach it. */
  boolean isRequired();

  /** The name of the operator whose request this is. Empty if there is none, or no need of one. */
  Optional<String> operator(RoutingContext request);

  /** Puts a session's cookie on the response, if the name and password are an operator's. */
  boolean signIn(RoutingContext request, String name, String password);

  /** Ends the request's session, and tells the browser to forget its cookie. */
  void signOut(RoutingContext request);
}
