package crossdock.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** What one command did. */
record CommandRun(int status, String out, String err) {
  /** Runs a command, in which {@code routes} and each name with an extension lie in a folder. */
  static CommandRun in(Path folder, String command) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    StringWriter err = new StringWriter();
    String[] arguments =
        Stream.of(command.split(" "))
            .map(
                word -> {
                  int start = word.indexOf('=') + 1;
                  String value = word.substring(start);
                  return value.matches("[\\w-]+\\.[a-z]+|routes")
                      ? word.substring(0, start) + folder.resolve(value)
                      : word;
                })
            .toArray(String[]::new);
    Terminal terminal =
        new Terminal(
            InputStream.nullInputStream(), out, new PrintWriter(err, true), false, Map.of());
    int status = Crossdock.run(terminal, arguments);
    return new CommandRun(
        status,
        out.toString(UTF_8).replace(folder + File.separator, ""),
        err.toString().replace(folder + File.separator, ""));
  }
}
