package crossdock.schema;

/** What becomes of the fields or record types that a schema does not declare. */
enum Leftovers {
  REFUSE,
  KEEP,
  DROP
}
