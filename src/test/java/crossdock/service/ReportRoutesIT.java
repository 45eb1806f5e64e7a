package crossdock.service;

import static crossdock.service.RunningService.route;
import static crossdock.testing.Client.json;
import static crossdock.testing.Client.soon;
import static org.assertj.core.api.Assertions.assertThat;

import crossdock.report.Reports;
import java.io.IOException;
import java.math.BigDecimal;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportRoutesIT {
  private static final String PARTS = "part,price\nbolt,0.10\nnut,0.20\n";
  private static final String TEMPLATE =
      """
      blocks:
        - paragraph: Worth {SUM(price)}
        - {paragraph: By setting, name: a}
        - {paragraph: By option, name: b}
        - {paragraph: By header, name: c}
        - list: "{part}"
      """;

  @TempDir static Path folder;
  private static RunningService service;

  @BeforeAll
  static void start() throws IOException {
    save("parts", TEMPLATE);
    save("edited", TEMPLATE);
    String read = "records:read";
    service =
        RunningService.of(
            folder,
            route("any", "platform-http:/any", read, "records:report?template=parts&skip=b")
                + route(
                    "text",
                    "platform-http:/text",
                    read,
                    "records:report?template=edited&format=txt")
                + route(
                    "cells",
                    "platform-http:/cells",
                    read,
                    "records:bin?x=price&y=0&size=5",
                    "records:write"),
            "crossdock.report.parts.skip",
            "a");
  }

  @AfterAll
  static void stop() {
    service.close();
  }

  private static void save(String template, String yaml) throws IOException {
    Files.writeString(
        Files.createDirectories(folder.resolve("routes/reports")).resolve(template + ".yaml"),
        yaml);
  }

  private static String type(String path, String... headers) {
    return service.post(path, PARTS, headers).headers().firstValue("Content-Type").orElseThrow();
  }

  @Test
  void theWriterIsTheOptionsThenTheHeadersThenAcceptsThenPdf() {
    assertThat(type("/text", "targetFormat", "html")).startsWith("text/plain");
    assertThat(type("/any", "targetFormat", "html", "Accept", "text/plain"))
        .startsWith("text/html");
    assertThat(type("/any", "Accept", "application/json, text/plain")).startsWith("text/plain");
    assertThat(type("/any")).isEqualTo("application/pdf");
  }

  @Test
  void blocksAreSwitchedOffBySettingOptionAndHeader() {
    assertThat(service.post("/any?to=txt", PARTS, "skipBlocks", "c").body())
        .contains("Worth 0.30")
        .doesNotContain("By ");
    assertThat(service.post("/any?to=txt", PARTS).body()).contains("By header");
  }

  @Test
  void aBadRequestIsRefusedWithItsReason() {
    HttpResponse<String> badValue = service.post("/any", PARTS + "washer,free\n");
    HttpResponse<String> badBlock = service.post("/any", PARTS, "skipBlocks", "lsit");

    assertThat(badValue.statusCode()).isEqualTo(422);
    assertThat(badValue.body()).contains("record 3, field price: 'free' is not a number");
    assertThat(badBlock.statusCode()).isEqualTo(400);
    assertThat(badBlock.body()).contains("did you mean 'list'?");
  }

  @Test
  void aCharacterThatNoFontHasIsOnTheReceipt() {
    HttpResponse<String> answer = service.post("/any?name=far.csv", PARTS + "東,1\n");

    assertThat(answer.headers().firstValue("Content-Disposition").orElseThrow())
        .endsWith("far.pdf");
    assertThat(service.awaitReceipt("far.csv", "done").toString()).contains("U+6771");
  }

  @Test
  void cellsGoToAnyFormat() {
    assertThat(service.post("/cells?to=xml", PARTS).body()).containsOnlyOnce("<count>2</count>");
  }

  @Test
  void anEditedTemplateIsReloadedAndABrokenOneIsNot() throws IOException {
    save("edited", "blocks: [{paragraph: 'At most {MAX(price)}'}]");
    soon()
        .untilAsserted(
            () -> assertThat(service.post("/text", PARTS).body()).contains("At most 0.20"));

    save("edited", "blocks: [{paragraf: x}]");
    soon()
        .untilAsserted(
            () ->
                assertThat(json(service.get("/health/ready")).path("refusedEdit").toString())
                    .contains("edited.yaml line 1", "did you mean 'paragraph'?"));
    assertThat(service.post("/text", PARTS).body()).contains("At most 0.20");
  }

  @Test
  void theExampleMakesAPdfOfAQueryOnASchedule(@TempDir Path data) throws IOException {
    Path example = Path.of("routes/examples/daily-report");
    Path sample = example.resolve("samples/orders.csv");
    BigDecimal owed =
        Files.readAllLines(sample).stream()
            .map(line -> line.split(",", -1))
            .filter(cells -> cells[10].equals("false"))
            .map(cells -> new BigDecimal(cells[8]).multiply(new BigDecimal(cells[9])))
            .reduce(BigDecimal.ZERO, BigDecimal::add);
    Files.copy(sample, Files.createDirectories(data.resolve("orders")).resolve("orders.csv"));

    try (RunningService daily =
        new RunningService(example, data, "report.schedule", "*+*+*+*+*+?")) {
      soon()
          .untilAsserted(
              () -> {
                List<String> names = daily.list("reports");
                assertThat(names)
                    .filteredOn(name -> name.matches("unpaid-\\d{4}-\\d\\d-\\d\\d.*\\.pdf"))
                    .anySatisfy(
                        name ->
                            assertThat(
                                    Reports.words(
                                        "pdf", Files.readAllBytes(daily.data("reports/" + name))))
                                .contains(String.format(Locale.US, "Owed %,.2f", owed)));
              });
    }
  }
}
