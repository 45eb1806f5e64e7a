package crossdock.transform;

/** An operation whose records have the shape that a receiver asked for: a map. */
public interface Reshaping extends Operation {
  /** What comes out. */
  enum Output {
    RECORDS,
    /** Records of which some count or sum the others, such as a trailer. */
    RECORDS_WITH_TOTALS,
    /** One whole document, which can only be written. */
    DOCUMENT
  }

  Output output();
}
