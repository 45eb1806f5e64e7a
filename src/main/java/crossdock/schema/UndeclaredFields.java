package crossdock.schema;

/** What becomes of the fields or record types that a schema does not declare. */
enum UndeclaredFields {
  REFUSE,
  KEEP,
  DROP
}
