package crossdock.format.json;

/** What stands around and between the records of an output. */
enum JsonLayout {
  LINES("", "\n", "\n", ""),
  ARRAY("[\n", ",\n", "\n]\n", "[]\n"),
  INDENTED_ARRAY("[\n  ", ",\n  ", "\n]\n", "[]\n");

  final String beforeFirst;
  final String between;
  final String afterLast;
  final String withoutRecords;

  JsonLayout(String beforeFirst, String between, String afterLast, String withoutRecords) {
    this.beforeFirst = beforeFirst;
    this.between = between;
    this.afterLast = afterLast;
    this.withoutRecords = withoutRecords;
  }
}
