package crossdock.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.convert.Converter;
import crossdock.convert.Job;
import crossdock.format.Limits;
import crossdock.record.UsageException;
import crossdock.routes.Plugins;
import crossdock.settings.Settings;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * The surroundings of a command.
 *
 * @param out for data alone
 * @param interactive whether a person watches standard error
 * @param environment the environment variables
 */
record Terminal(
    InputStream in,
    OutputStream out,
    PrintWriter err,
    boolean interactive,
    Map<String, String> environment) {

  static Terminal ofProcess() {
    return new Terminal(
        System.in,
        new FileOutputStream(FileDescriptor.out),
        new PrintWriter(new OutputStreamWriter(System.err, UTF_8), true),
        Boolean.getBoolean("crossdock.terminal"),
        System.getenv());
  }

  /** Writes text that is a command's result to standard output. */
  void print(String text) throws IOException {
    out.write(text.getBytes(UTF_8));
    out.flush();
  }

  /**
   * A converter with the built-in and plug-in formats, under the limits that the environment sets.
   */
  Converter converter() throws IOException {
    String given = environment.get("CROSSDOCK_PLUGINS");
    if (given != null && !Files.isDirectory(Path.of(given))) {
      throw new UsageException("CROSSDOCK_PLUGINS names " + given + ", which is not a folder");
    }
    // The plug-ins stay open until the command's process ends.
    Plugins plugins =
        Plugins.in(given != null ? Path.of(given) : RoutesFolder.usual().resolve(Plugins.FOLDER));
    plugins.warnings().forEach(warning -> err().println("warning: " + warning));
    return new Converter(plugins.formats(), Limits.from(Settings.of(environment)::find));
  }

  Job newJob(String inputName) {
    return new Job(
        inputName,
        Path.of(environment.getOrDefault("TMPDIR", System.getProperty("java.io.tmpdir"))));
  }

  /**
   * Says why a command failed. The stack trace is for developers, who ask for it with
   * CROSSDOCK_DEBUG.
   */
  void fail(String message, Throwable fault) {
    err.println(message);
    if (environment.containsKey("CROSSDOCK_DEBUG")) {
      fault.printStackTrace(err);
    }
  }
}
