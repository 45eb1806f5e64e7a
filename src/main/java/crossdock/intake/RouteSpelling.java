package crossdock.intake;

/**
 * Spells the options in a message as a route or a request does, rather than as the command line.
 */
public final class RouteSpelling {
  private RouteSpelling() {}

  public static String of(String message) {
    if (!message.contains("--")) {
      return message;
    }
    return message
        .replace("--rejects FILE", "rejects=ENDPOINT")
        .replace("--max-rejects", "maxRejects")
        .replaceAll("--(in|out) (?=\\w+=)", "$1.")
        .replaceAll("(?<=\\s)--(from|to|schema|fields)\\b ?(?=[A-Za-z)])", "$1=");
  }
}
