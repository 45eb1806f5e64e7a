package crossdock.format.parquet;

import crossdock.format.typed.TypedColumn;
import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.DateType;
import org.apache.parquet.format.DecimalType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.ListType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.MicroSeconds;
import org.apache.parquet.format.NanoSeconds;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.StringType;
import org.apache.parquet.format.TimeType;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.TimestampType;
import org.apache.parquet.format.Type;

/** Columns as the elements of a file's schema, with both the new and the old logical types. */
final class Elements {
  static final int DIGITS_IN_A_LONG = 18;
  static final int WIDE_DECIMAL_BYTES = 16;

  private Elements() {}

  static List<SchemaElement> of(TypedColumn columns) {
    List<SchemaElement> elements = new ArrayList<>();
    elements.add(new SchemaElement("record").setNum_children(columns.fields().size()));
    columns.fields().forEach(field -> add(field, elements));
    return elements;
  }

  private static void add(TypedColumn column, List<SchemaElement> elements) {
    elements.add(
        element(column)
            .setRepetition_type(
                column.nullable() ? FieldRepetitionType.OPTIONAL : FieldRepetitionType.REQUIRED));
    if (column.type() == TypedColumn.Storage.LIST) {
      elements.add(
          new SchemaElement("list")
              .setRepetition_type(FieldRepetitionType.REPEATED)
              .setNum_children(1));
    }
    column.fields().forEach(field -> add(field, elements));
  }

  private static SchemaElement element(TypedColumn column) {
    SchemaElement element = new SchemaElement(column.name());
    TimeUnit unit =
        column.inNanos() ? TimeUnit.NANOS(new NanoSeconds()) : TimeUnit.MICROS(new MicroSeconds());
    return switch (column.type()) {
      case BOOLEAN -> element.setType(Type.BOOLEAN);
      case LONG -> element.setType(Type.INT64);
      case DOUBLE -> element.setType(Type.DOUBLE);
      case BYTES -> element.setType(Type.BYTE_ARRAY);
      case TEXT ->
          element
              .setType(Type.BYTE_ARRAY)
              .setConverted_type(ConvertedType.UTF8)
              .setLogicalType(LogicalType.STRING(new StringType()));
      case DECIMAL -> decimal(element, column.precision(), column.scale());
      case DATE ->
          element
              .setType(Type.INT32)
              .setConverted_type(ConvertedType.DATE)
              .setLogicalType(LogicalType.DATE(new DateType()));
      case TIME ->
          element.setType(Type.INT64).setLogicalType(LogicalType.TIME(new TimeType(false, unit)));
      case TIMESTAMP ->
          element
              .setType(Type.INT64)
              .setLogicalType(LogicalType.TIMESTAMP(new TimestampType(false, unit)));
      case INSTANT ->
          element
              .setType(Type.INT64)
              .setConverted_type(column.inNanos() ? null : ConvertedType.TIMESTAMP_MICROS)
              .setLogicalType(LogicalType.TIMESTAMP(new TimestampType(true, unit)));
      case LIST ->
          element
              .setNum_children(1)
              .setConverted_type(ConvertedType.LIST)
              .setLogicalType(LogicalType.LIST(new ListType()));
      case RECORD -> element.setNum_children(column.fields().size());
    };
  }

  private static SchemaElement decimal(SchemaElement element, int precision, int scale) {
    if (precision <= DIGITS_IN_A_LONG) {
      element.setType(Type.INT64);
    } else {
      element.setType(Type.FIXED_LEN_BYTE_ARRAY).setType_length(WIDE_DECIMAL_BYTES);
    }
    return element
        .setConverted_type(ConvertedType.DECIMAL)
        .setPrecision(precision)
        .setScale(scale)
        .setLogicalType(LogicalType.DECIMAL(new DecimalType(scale, precision)));
  }
}
