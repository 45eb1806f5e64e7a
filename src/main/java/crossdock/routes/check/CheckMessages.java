package crossdock.routes.check;

import crossdock.record.Messages;
import java.util.Collection;

/** The messages that several checks share. */
final class CheckMessages {
  private CheckMessages() {}

  /** For a name among too many to list. It suggests a similar name, or else gives the advice. */
  static String unknown(String what, String name, Collection<String> known, String advice) {
    String suggestion = Messages.suggestion(name, known);
    return "unknown %s %s%s"
        .formatted(
            what, Messages.quote(name), suggestion.isEmpty() ? " (" + advice + ")" : suggestion);
  }

  static String notInstalled(String what, String name, String artifact) {
    return "the %s %s is not installed (add the JAR %s, with those it needs, to plugins/)"
        .formatted(what, name, artifact);
  }
}
