package crossdock.format;

/** How much the start of an input looks like a format, from least to most. */
public enum Likeness {
  /** It cannot be this format. */
  NONE,
  /** Nothing speaks against it, but it is chosen only if a name or media type says so. */
  POSSIBLE,
  /** It is chosen where there is no name, media type or default, and nothing is likelier. */
  PLAUSIBLE,
  /** It looks like this format, though it might be another whose name or media type it bears. */
  LIKELY,
  /** It is this format, whatever its name says. */
  CERTAIN
}
