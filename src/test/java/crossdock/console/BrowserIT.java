package crossdock.console;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static com.microsoft.playwright.assertions.PlaywrightAssertions.setDefaultAssertionTimeout;
import static crossdock.service.RunningService.route;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Download;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import crossdock.service.RunningService;
import crossdock.testing.Chromium;
import crossdock.testing.Client;
import crossdock.testing.Receiver;
import java.io.IOException;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An operator at the console, in Chromium. */
class BrowserIT {
  private static final String PASSWORD = "correct horse";
  private static final String MARKUP = "<img src=x onerror=alert(1)>\"'&amp;";

  @TempDir static Path folder;
  private static Chromium chromium;
  private static RunningService service;
  private static Receiver receiver;
  private static Page page;

  /** What the browser refused or tripped over, and each request to another host. */
  private static final List<String> TROUBLE = new ArrayList<>();

  @BeforeAll
  static void start() throws IOException {
    chromium = new Chromium();
    receiver = new Receiver().up();
    service =
        RunningService.of(
            folder,
            route(
                    "files",
                    "file:{{data}}/in?readLockMinAge=0&delay=50&initialDelay=0",
                    "records:convert?format=json",
                    "file:{{data}}/out")
                + route(
                    "erp",
                    "file:{{data}}/erp?readLockMinAge=0&delay=50&initialDelay=0",
                    "records:convert?format=json",
                    "durable:" + receiver.url() + "/orders"),
            "crossdock.operator.ada.password",
            PASSWORD);
    setDefaultAssertionTimeout(Client.PATIENCE.toMillis());
    page = chromium.newPage(service.port());
    page.onDialog(
        dialog -> {
          TROUBLE.add("a dialog opened");
          dialog.dismiss();
        });
    page.onPageError(TROUBLE::add);
    page.onConsoleMessage(
        message -> {
          if (!message.text().startsWith("Failed to load resource")) {
            TROUBLE.add(message.text());
          }
        });
    page.onRequest(
        request -> {
          if (!request.url().matches("(blob:)?http://127\\.0\\.0\\.1:" + service.port() + "/.*")) {
            TROUBLE.add(request.url());
          }
        });
    page.navigate("/");
    signIn(page, PASSWORD);
    page.waitForURL("/");
  }

  @AfterAll
  static void stop() throws Exception {
    for (AutoCloseable part : new AutoCloseable[] {chromium, service, receiver}) {
      if (part != null) {
        part.close();
      }
    }
  }

  @AfterEach
  void nothingTroubledTheBrowser() {
    List<String> trouble = List.copyOf(TROUBLE);
    TROUBLE.clear();
    assertThat(trouble).isEmpty();
  }

  private static void signIn(Page tab, String password) {
    tab.getByLabel("Name").fill("ada");
    tab.getByLabel("Password").fill(password);
    tab.keyboard().press("Enter");
  }

  private static Locator button(String name) {
    return page.locator("button", new Page.LocatorOptions().setHasText(name));
  }

  private static Locator link(String name) {
    return page.locator("main a", new Page.LocatorOptions().setHasText(name));
  }

  /** Gives a route a file, and waits until its receipt has a state. */
  private static void send(String door, String name, String text, String state) throws IOException {
    Files.move(
        service.drop("staged", text), Files.createDirectories(service.data(door)).resolve(name));
    String operator =
        "Basic " + Base64.getEncoder().encodeToString(("ada:" + PASSWORD).getBytes(UTF_8));
    String search = "/receipts?state=" + state + "&name=" + URLEncoder.encode(name, UTF_8);
    Client.soon()
        .until(() -> !Client.json(service.get(search, "Authorization", operator)).isEmpty());
  }

  private static void choose(String name, String text) {
    page.setInputFiles("[type=file]", new FilePayload(name, "text/plain", text.getBytes(UTF_8)));
  }

  @Test
  void signsInOnTheWayToAPageAndOutAgain() {
    try (Page tab = chromium.newPage(service.port())) {
      tab.navigate("/console/receipts?state=failed");
      signIn(tab, "wrong horse");
      assertThat(tab.locator("[role=alert]")).containsText("not an operator’s name and password");

      signIn(tab, PASSWORD);
      tab.waitForURL("/console/receipts?state=failed");
      assertThat(tab.locator("h1")).hasText("Receipts");
      assertThat(tab.locator(".who")).containsText("ada");

      tab.getByText("Sign out").click();
      tab.waitForURL("/console/login");
      tab.navigate("/console/dead");
      assertThat(tab.locator("h1")).hasText("Sign in to Crossdock");
    }
  }

  @Test
  void triesAFileAndDownloadsItInAnotherFormat() throws IOException {
    page.navigate("/console/try");
    choose("Łódź.csv", "sku;price\n007;2500.00\nB-08;0.10\n");

    assertThat(page.locator(".detected")).containsText("guessed delimiter=semicolon");
    assertThat(page.locator(".records td"))
        .hasText(new String[] {"007", "2500.00", "B-08", "0.10"});

    page.getByLabel("Convert to").selectOption("jsonl");
    Download download = page.waitForDownload(() -> button("Download").click());
    assertThat(download.suggestedFilename()).endsWith(".jsonl");
    assertThat(Files.readAllLines(download.path()))
        .containsExactly(
            "{\"sku\":\"007\",\"price\":\"2500.00\"}", "{\"sku\":\"B-08\",\"price\":\"0.10\"}");

    page.getByLabel("Options").fill("out.colour=red");
    button("Download").click();
    assertThat(page.locator("#download-fault")).containsText("'colour'");

    page.getByLabel("Options").fill("");
    page.evaluate(
        """
        () => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File(['a,b\\n1,2\\n3,"4\\n'], 'cut.csv'));
          document.body.dispatchEvent(new DragEvent('drop', {dataTransfer, bubbles: true}));
        }""");
    assertThat(page.locator(".offending code")).hasText("3,\"4");
  }

  @Test
  void findsAReceiptByKeyboard() throws IOException {
    send("in", "march-orders.csv", "a;b\n1;2\n3;4\n5;6\n", "done");
    send("in", "april-orders.csv", "a,b\n1,2\n", "done");

    page.navigate("/console/receipts");
    page.keyboard().press("/");
    page.keyboard().type("MARCH");
    page.keyboard().press("Enter");
    assertThat(page.locator("td.main a")).hasText(new String[] {"march-orders.csv"});
    link("march-orders.csv").press("Enter");

    assertThat(page.locator(".heading .state")).hasText("done");
    assertThat(page.locator(".notice")).hasText("guessed delimiter=semicolon");
    assertThat(page.locator("[aria-label=Steps] tbody tr").first()).hasText("read csv 3 3 0 0 3");
    assertThat(page.locator("[aria-label=Balance] td.number"))
        .hasText(new String[] {"3", "3", "0", "0"});
  }

  @Test
  void replaysOneDeadLetterAndDropsTheRest() throws IOException {
    Receiver.Answer refusal = new Receiver.Answer(422, "no such warehouse");
    receiver.script("/orders", refusal, refusal, refusal);
    for (String name : List.of("first", "second", "third")) {
      send("erp", name + ".csv", "name,size\n" + name + ",1\n", "failed");
    }

    page.navigate("/console/dead?route=erp");
    assertThat(button("Replay")).isDisabled();
    link("second.").click();
    assertThat(page.locator("pre")).hasText("no such warehouse");
    button("Replay").click();

    // The new receipt's page follows the delivery by itself.
    assertThat(page.locator("[aria-label=Details]")).containsText("Replay of");
    assertThat(page.locator(".heading .state")).hasText("done");
    assertThat(receiver.calls("/orders")).hasSize(4);
    assertThat(receiver.calls("/orders").get(3).body()).contains("second");

    page.navigate("/console/dead?route=erp");
    page.getByLabel("Choose all").check();
    button("Drop").click();
    assertThat(page.locator("h1")).hasText("Drop 2 dead letters?");
    button("Drop for good").click();
    assertThat(page.locator(".alert")).hasText("Dropped 2 dead letters.");
    assertThat(link("first.")).hasCount(0);
  }

  @Test
  void keepsMarkupInNamesAndValuesAsTextOnPagesThatFitAPhone() throws IOException {
    String name = MARKUP + ".csv";
    String text = "a,b\n<script>alert(2)</script>,2\n<b id=bold>,2,3\n";
    send("in", name, text, "failed");
    page.setViewportSize(360, 700);

    for (String address :
        List.of("/", "/console/routes/files", "/console/receipts", "/console/dead")) {
      page.navigate(address);
      assertShowsAsText(name);
    }
    link(name).click();
    assertThat(page.locator(".offending code")).hasText("<b id=bold>,2,3");
    assertShowsAsText("<script>alert(2)</script>");
    assertThat(page).hasTitle(name + " · Crossdock");
    assertThat(page.waitForDownload(() -> button("Download").click()).path()).hasContent(text);

    page.locator("dd.mono a").click();
    assertThat(link("Open its dead letter")).isVisible();
    assertShowsAsText(name);

    page.navigate("/console/receipts?name=" + URLEncoder.encode(MARKUP, UTF_8));
    assertThat(page.getByLabel("Name or id")).hasValue(MARKUP);
    assertShowsAsText(name);

    page.navigate("/console/try");
    choose("<img>.csv", text);
    assertShowsAsText("<script>alert(2)</script>");
    assertShowsAsText("<img>.csv line 3");
    page.setViewportSize(1280, 720);
  }

  private static void assertShowsAsText(String text) {
    assertThat(page.locator("main")).containsText(text);
    assertThat(page.locator("main img, main script, #bold")).hasCount(0);
    assertThat(page.evaluate("document.documentElement.scrollWidth <= innerWidth"))
        .as(page.url())
        .isEqualTo(true);
  }
}
