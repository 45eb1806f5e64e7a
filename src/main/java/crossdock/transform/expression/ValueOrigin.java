package crossdock.transform.expression;

/**
 * Where a value comes from, so that the paths into it can be checked without data. A list has the
 * origin of its items.
 *
 * @param mapped whether it is in a map's mapped records, rather than in the input's
 * @param path empty for the records themselves
 */
public record ValueOrigin(boolean mapped, String path) {
  static final ValueOrigin INPUT = new ValueOrigin(false, "");
  static final ValueOrigin MAPPED = new ValueOrigin(true, "");

  ValueOrigin then(String inner) {
    return new ValueOrigin(mapped, path.isEmpty() ? inner : path + "." + inner);
  }

  /** The field that must exist: the path without an element's text or attribute at its end. */
  public String field() {
    return path.replaceFirst("\\.(?:#text|@[^.]*)$", "");
  }
}
