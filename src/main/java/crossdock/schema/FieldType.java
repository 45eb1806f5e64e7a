package crossdock.schema;

import java.util.Locale;

/** The types of Table Schema, each with the value that it gives. */
public enum FieldType {
  /** Text; bytes if the format is {@code binary}. */
  STRING,
  /** An exact decimal; floating point for NaN, the infinities and what was read as such. */
  NUMBER,
  INTEGER,
  BOOLEAN,
  /** A nested record. */
  OBJECT,
  /** A list of any values. */
  ARRAY,
  /** A list of values of one type. */
  LIST,
  /** A timestamp, with an offset only if it was written with one. */
  DATETIME,
  DATE,
  TIME,
  /** An integer. */
  YEAR,
  /** Text such as {@code 2031-02}. */
  YEARMONTH,
  /** Text such as {@code P1DT12H}. */
  DURATION,
  /** Text, a list or a nested record, as the format says. */
  GEOPOINT,
  /** A nested record. */
  GEOJSON,
  /** Whatever was read. */
  ANY;

  /** The type as a schema spells it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether a value may be a list or a nested record, even if it was read from a table. */
  public boolean nests() {
    return this == OBJECT || this == ARRAY || this == LIST || this == GEOPOINT || this == GEOJSON;
  }
}
