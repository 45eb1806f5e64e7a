package crossdock.routes.check;

import crossdock.convert.Explanation;
import crossdock.record.UsageException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Finds the route files of a folder, and reads them as YAML. */
final class RouteFileReader {
  private static final String NEVER_CLOSES = "a quote opens here and never closes (close it)";
  private static final Pattern OPEN_QUOTE = Pattern.compile("[\\s-]*\\w+:\\s+(\"[^\"]*|'[^']*)");

  private RouteFileReader() {}

  static List<Path> in(Path folder) throws IOException {
    List<Path> files = new ArrayList<>();
    try (DirectoryStream<Path> listing = Files.newDirectoryStream(folder, "[!.#]*.{yaml,yml}")) {
      listing.forEach(files::add);
    }
    files.removeIf(file -> !Files.isRegularFile(file));
    Collections.sort(files);
    return files;
  }

  /** Throws a {@link UsageException} with its place unless the file is one YAML document. */
  static RouteNode read(Path file) {
    String name = file.toString();
    try (InputStream in = Files.newInputStream(file)) {
      return new Compose(LoadSettings.builder().setAllowNonScalarKeys(true).build())
          .composeInputStream(in)
          .map(root -> new RouteNode(file, root))
          .orElseThrow(
              () ->
                  new UsageException("the file holds nothing (write a route in it, or delete it)")
                      .at(name, 1));
    } catch (MarkedYamlEngineException e) {
      throw openQuote(file, e).orElseGet(() -> syntax(e, name));
    } catch (IOException | YamlEngineException e) {
      boolean charset = Explanation.find(e, CharacterCodingException.class).isPresent();
      throw new UsageException(
              charset
                  ? "the file is in an unknown encoding (save it as UTF-8)"
                  : "the file cannot be read: " + Explanation.of(e))
          .at(name, 0);
    }
  }

  /** An open quote runs on to the next, so the parser stumbles only lines later. */
  private static Optional<UsageException> openQuote(Path file, MarkedYamlEngineException fault) {
    int last = fault.getProblemMark().map(Mark::getLine).orElse(0);
    try {
      List<String> lines = Files.readAllLines(file);
      for (int i = Math.min(last, lines.size()) - 1; i >= 0; i--) {
        if (OPEN_QUOTE.matcher(lines.get(i)).matches()) {
          return Optional.of(new UsageException(NEVER_CLOSES).at(file.toString(), i + 1));
        }
        if (lines.get(i).contains("\"") || lines.get(i).contains("'")) {
          break;
        }
      }
      return Optional.empty();
    } catch (IOException changedSince) {
      return Optional.empty();
    }
  }

  /** The parser's own message is not used whole, since it quotes the line, secrets and all. */
  private static UsageException syntax(MarkedYamlEngineException fault, String file) {
    String problem = fault.getProblem();
    String context = String.valueOf(fault.getContext());
    Optional<Mark> place = fault.getProblemMark();
    String message;
    if (problem.contains("TAB")) {
      message = "a tab stands in the indentation (indent with spaces)";
    } else if (context.contains("quoted scalar") && problem.contains("unexpected")) {
      place = fault.getContextMark();
      message = NEVER_CLOSES;
    } else if (problem.contains("escape")) {
      message = "a backslash has a meaning in double quotes (use single quotes, or write \\\\)";
    } else if (context.contains("simple key")) {
      place = fault.getContextMark();
      message = "a colon is missing (write it as key: value, with a space after the colon)";
    } else if (problem.contains("mapping values are not allowed")) {
      message =
          "a key cannot start here (line it up with the keys beside it, see that the line above has its colon, or put a value that holds ': ' in quotes)";
    } else if (problem.contains("another document")) {
      message = "a second document starts here (take out the ---, and go on with - route:)";
    } else if (problem.contains("<scalar>") || problem.contains("cannot start any token")) {
      message = "YAML cannot read this value as it stands (put all of it in quotes)";
    } else if (context.contains("block")) {
      message =
          "this line does not fit those above it (line it up with its neighbours, and start each step with '- ')";
    } else {
      message = "this is not YAML: " + problem + " (put a value with signs in it in quotes)";
    }
    return new UsageException(message).at(file, place.map(at -> at.getLine() + 1).orElse(0));
  }
}
