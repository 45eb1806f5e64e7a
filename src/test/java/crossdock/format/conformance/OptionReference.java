package crossdock.format.conformance;

import crossdock.convert.ReadRequest;
import crossdock.convert.Target;
import crossdock.format.Declaration;
import crossdock.format.Format;
import crossdock.format.Formats;
import crossdock.format.Option;
import crossdock.format.ReadableFormat;
import crossdock.format.WritableFormat;
import crossdock.record.Kind;
import java.util.List;
import java.util.stream.Collectors;

/** The page of every format's options, made from the declarations. */
final class OptionReference {
  private final StringBuilder page = new StringBuilder();

  private OptionReference() {}

  static String of(Formats formats, String command) {
    OptionReference reference = new OptionReference();
    reference.page.append(
        """
        # Format options

        <!-- Generated from the formats' declarations by: %s -->

        Give an option as `--in KEY=VALUE` for reading, and as `--out KEY=VALUE` for writing.
        `crossdock formats NAME` prints the same. [Formats](formats.md) has the rules for values.
        """
            .formatted(command));
    formats.all().forEach(reference::describe);
    return reference.page.toString();
  }

  private void describe(Format format) {
    Declaration declared = format.declaration();
    page.append("\n## %s\n\n%s.\n\n".formatted(declared.name(), plain(declared.summary())));
    page.append("- Extensions: %s\n".formatted(code(declared.extensions())));
    page.append("- Media types: %s\n".formatted(code(declared.mediaTypes())));
    if (format instanceof ReadableFormat readable) {
      List<String> kinds = declared.keeps().stream().sorted().map(Kind::label).toList();
      page.append("- Keeps: %s\n".formatted(String.join(", ", kinds)));
      list("Read option", ReadRequest.optionsOf(readable));
    }
    if (format instanceof WritableFormat writable) {
      list("Write option", Target.optionsOf(writable));
    }
  }

  private void list(String heading, List<Option<?>> options) {
    if (options.isEmpty()) {
      return;
    }
    page.append("\n| %s | Takes | Default | Meaning |\n|---|---|---|---|\n".formatted(heading));
    for (Option<?> option : options) {
      String byDefault = option.defaultText().map(text -> code(List.of(text))).orElse("");
      page.append(
          "| `%s` | %s | %s | %s |\n"
              .formatted(
                  option.name(),
                  plain(option.type()),
                  byDefault.replace("|", "\\|"),
                  plain(option.help())));
    }
  }

  private static String code(List<String> words) {
    return words.stream().map(word -> "`" + word + "`").collect(Collectors.joining(", "));
  }

  private static String plain(String text) {
    return text.replaceAll("[\\\\|*<`]", "\\\\$0");
  }
}
