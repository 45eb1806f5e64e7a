package crossdock.format.layout;

import java.util.function.Consumer;

/**
 * What a layout is laid on.
 *
 * @param binary whether it is a struct, rather than text
 * @param check refuses text that the output cannot hold
 */
record Medium(Alphabet alphabet, boolean binary, Consumer<String> check) {
  static Medium forReading(Alphabet alphabet, boolean binary) {
    return new Medium(alphabet, binary, text -> {});
  }

  String formatName() {
    return binary ? "struct" : "fixed";
  }

  /** The unit that is written where no field is. */
  int filler() {
    return binary ? 0 : alphabet.unitOf(' ');
  }
}
