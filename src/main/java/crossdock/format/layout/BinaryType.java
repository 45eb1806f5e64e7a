package crossdock.format.layout;

import crossdock.schema.Descriptor;
import java.util.List;
import java.util.Optional;

/** The values of the key {@code binary}. */
enum BinaryType {
  INT8,
  UINT8,
  INT16,
  UINT16,
  INT24,
  UINT24,
  INT32,
  UINT32,
  INT64,
  UINT64,
  FLOAT32,
  FLOAT64,
  PACKED,
  UNSIGNED_PACKED,
  BYTES;

  Coding coding(FieldKeys keys) {
    return switch (this) {
      case PACKED, UNSIGNED_PACKED -> new PackedCoding(keys, this == PACKED);
      case BYTES -> new BytesCoding(keys);
      case FLOAT32, FLOAT64 -> new FloatCoding(keys, word(keys));
      default -> new IntegerCoding(keys, word(keys), name().startsWith("INT"));
    };
  }

  private Word word(FieldKeys keys) {
    int size = Integer.parseInt(name().replaceAll("\\D", "")) / Byte.SIZE;
    Optional<Descriptor> order = keys.inherited("byteOrder");
    if (order.isEmpty() && size > 1) {
      // The wrong order gives other numbers, and nothing would show it.
      throw keys.mistake("needs byteOrder: big or little, here or once for the schema");
    }
    return new Word(
        size, order.isPresent() && order.get().oneOf(List.of("big", "little")).equals("little"));
  }
}
