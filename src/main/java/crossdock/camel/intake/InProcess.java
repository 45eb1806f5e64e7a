package crossdock.camel.intake;

import java.util.Set;

/** Tells the components that only work on a message from those that send it somewhere. */
public final class InProcess {
  public static final Set<String> SCHEMES =
      Set.of(
          "records",
          "direct",
          "seda",
          "log",
          "bean",
          "class",
          "language",
          "xslt",
          "validator",
          "dataformat",
          "controlbus");

  private InProcess() {}
}
