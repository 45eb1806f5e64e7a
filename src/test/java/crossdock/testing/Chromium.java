package crossdock.testing;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The machine's own Chromium: the one that {@code CROSSDOCK_TEST_CHROMIUM} names, or one on the
 * path.
 */
public final class Chromium implements AutoCloseable {
  private static final List<String> NAMES =
      List.of("chromium", "chromium-browser", "google-chrome");
  private static final List<String> FLAGS =
      List.of(
          "--disable-gpu",
          "--disable-quic",
          "--no-first-run",
          "--disable-background-networking",
          "--disable-component-update",
          "--disable-sync");

  private final Playwright playwright;
  private final Browser browser;

  /** Ends the test if there is no Chromium. */
  public Chromium() {
    Optional<Path> program = find();
    if (program.isEmpty()) {
      Servers.missing("Chromium, on the PATH or named by CROSSDOCK_TEST_CHROMIUM");
    }
    playwright =
        Playwright.create(
            new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
    try {
      browser =
          playwright
              .chromium()
              .launch(
                  new BrowserType.LaunchOptions()
                      .setExecutablePath(program.orElseThrow())
                      .setArgs(FLAGS));
    } catch (RuntimeException e) {
      playwright.close();
      throw e;
    }
  }

  private static Optional<Path> find() {
    String named = System.getenv("CROSSDOCK_TEST_CHROMIUM");
    Stream<Path> candidates =
        named != null
            ? Stream.of(Path.of(named))
            : Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .flatMap(folder -> NAMES.stream().map(name -> Path.of(folder, name)));
    return candidates.filter(Files::isExecutable).findFirst();
  }

  /** A tab with no cookies, whose relative addresses lead to a port on this machine. */
  public Page newPage(int port) {
    Page page =
        browser.newPage(new Browser.NewPageOptions().setBaseURL("http://127.0.0.1:" + port));
    page.setDefaultTimeout(Client.PATIENCE.toMillis());
    return page;
  }

  @Override
  public void close() {
    playwright.close();
  }
}
