package crossdock.cli;

import crossdock.convert.ReadRequest;
import crossdock.convert.Target;
import crossdock.format.Declaration;
import crossdock.format.Format;
import crossdock.format.Formats;
import crossdock.format.Option;
import crossdock.format.ReadableFormat;
import crossdock.format.WritableFormat;
import crossdock.record.Kind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** {@code crossdock formats}: what the formats declare of themselves. */
final class FormatsCommand {
  private final Terminal terminal;
  private @Nullable String name;

  FormatsCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  CommandSyntax syntax() {
    return new CommandSyntax(
            "formats", "List the formats, or show one format's options.", this::call)
        .optionalOperand("NAME", "The format to show.", text -> name = text);
  }

  private int call() throws IOException {
    Formats formats = terminal.converter().formats();
    terminal.print(name == null ? list(formats) : describe(formats.named(name)));
    return ExitStatus.DONE;
  }

  private static String list(Formats formats) {
    StringBuilder text =
        new StringBuilder("%-23s%-23s%s\n".formatted("Format", "Gives back", "About"));
    for (Format format : formats.all()) {
      String ways =
          (format instanceof ReadableFormat ? "read " : "     ")
              + (format instanceof WritableFormat ? "write" : "     ");
      text.append(
          "%-10s%s  %-23s%s\n"
              .formatted(format.name(), ways, holds(format), format.declaration().summary()));
    }
    return text + "\nSee a format's options with 'crossdock formats NAME'.\n";
  }

  /** What a format keeps, in a few words. */
  private static String holds(Format format) {
    Set<Kind> keeps = format.declaration().keeps();
    List<String> words = new ArrayList<>();
    words.add(keeps.contains(Kind.INTEGER) || keeps.contains(Kind.DECIMAL) ? "numbers" : "text");
    if (keeps.contains(Kind.DATE)) {
      words.add("dates");
    }
    if (keeps.contains(Kind.RECORD)) {
      words.add("trees");
    }
    return keeps.isEmpty() ? "" : String.join(", ", words);
  }

  private static String describe(Format format) {
    Declaration declaration = format.declaration();
    List<String> keeps = declaration.keeps().stream().sorted().map(Kind::label).toList();
    StringBuilder text = new StringBuilder();
    text.append(declaration.name() + ": " + declaration.summary() + "\n\n");
    text.append("Extensions:   " + String.join(", ", declaration.extensions()) + "\n");
    text.append("Media types:  " + String.join(", ", declaration.mediaTypes()) + "\n");
    if (!keeps.isEmpty()) {
      text.append("Holds:        " + String.join(", ", keeps) + "; other values as text\n");
    }
    if (declaration.has(Declaration.Trait.LAID_OUT)) {
      text.append("Needs:        a schema with its layout (--schema)\n");
    }
    if (format instanceof ReadableFormat readable) {
      describe("Read options (--in KEY=VALUE)", ReadRequest.optionsOf(readable), text);
    }
    if (format instanceof WritableFormat writable) {
      describe("Write options (--out KEY=VALUE)", Target.optionsOf(writable), text);
    }
    return text.toString();
  }

  private static void describe(String heading, List<Option<?>> options, StringBuilder text) {
    if (!options.isEmpty()) {
      text.append("\n" + heading + "\n");
    }
    for (Option<?> option : options) {
      String byDefault = option.defaultText().map(value -> " (default: " + value + ")").orElse("");
      text.append("  " + option.name() + ": " + option.type() + byDefault + "\n");
      text.append("      " + option.help() + "\n");
    }
  }
}
