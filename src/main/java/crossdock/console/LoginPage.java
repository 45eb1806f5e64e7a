package crossdock.console;

import io.vertx.ext.web.RoutingContext;
import java.util.Map;
import java.util.regex.Pattern;

/** Signing in and out. */
final class LoginPage {
  /** Any other address might lead a browser to another site. */
  private static final Pattern OWN_PAGE = Pattern.compile("/((\\?|console/)[\\w.~%&=+*/?-]*)?");

  private final PageRenderer pages;
  private final SignIn signIn;

  LoginPage(PageRenderer pages, SignIn signIn) {
    this.pages = pages;
    this.signIn = signIn;
  }

  void show(RoutingContext request) {
    if (signIn.isRequired() && signIn.operator(request).isEmpty()) {
      form(request, "", PageRenderer.parameter(request, "next"), false);
    } else {
      PageRenderer.redirect(request, own(PageRenderer.parameter(request, "next")));
    }
  }

  void signIn(RoutingContext request) {
    String name = PageRenderer.field(request, "name");
    String next = PageRenderer.field(request, "next");
    if (!signIn.isRequired()
        || signIn.signIn(request, name, PageRenderer.field(request, "password"))) {
      PageRenderer.redirect(request, own(next));
    } else {
      request.response().setStatusCode(403);
      form(request, name, next, true);
    }
  }

  void signOut(RoutingContext request) {
    signIn.signOut(request);
    PageRenderer.redirect(request, SignIn.PAGE);
  }

  private void form(RoutingContext request, String name, String next, boolean refused) {
    pages.showBare(request, "login", Map.of("name", name, "next", own(next), "refused", refused));
  }

  private static String own(String address) {
    return OWN_PAGE.matcher(address).matches() ? address : "/";
  }
}
