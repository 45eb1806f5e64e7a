package crossdock.service;

import static crossdock.service.RunningService.route;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import crossdock.store.Json;
import crossdock.testing.Client;
import crossdock.testing.LocalApi;
import crossdock.testing.LocalApi.Call;
import crossdock.testing.LocalApi.Reply;
import crossdock.testing.Servers;
import crossdock.testing.ServiceProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Kills a service that polls a faulty API in each style of paging, and a table, while both are
 * written to. {@code -Dcrossdock.kills=50} gives the long run.
 */
class IncrementalCrashIT {

  private static final int KILLS = Integer.getInteger("crossdock.kills", 2);
  private static final int PAGE = 25;
  private static final int TIES = 7;
  private static final Duration TOKEN_LIFE = Duration.ofSeconds(2);
  private static final String TIMER = "timer:%s?period=200&delay=0";
  private static final String WRITE = "records:write?format=jsonl";
  private static final Map<String, String> PAGINGS =
      Map.of("link", "", "url", "&next=/next", "cursor", "&next=/next", "page", "", "offset", "");

  @TempDir Path folder;
  private final Random faults = new Random(19);
  private final Random writes = new Random(20);
  private final AtomicInteger events = new AtomicInteger();
  private final AtomicInteger answered = new AtomicInteger();
  private final Map<String, Instant> tokens = new ConcurrentHashMap<>();
  private final Map<String, Set<String>> keysBySent = new ConcurrentHashMap<>();

  private static String routes() {
    StringBuilder yaml = new StringBuilder();
    PAGINGS.forEach(
        (style, options) ->
            yaml.append(
                route(
                    style,
                    TIMER.formatted(style),
                    "records:fetch?api=crm&resource=/%1$s&paging=%1$s%2$s&in.path=/data&query.since=:mark&mark=at&markStart=0&markKey=id"
                        .formatted(style, options),
                    WRITE,
                    "file:{{data}}/" + style)));
    return yaml
        + route(
            "table",
            TIMER.formatted("table"),
            "records:query?database=shop&sql=select * from parts where at >= :mark&mark=at&markStart=0&markKey=id,version",
            "records:send?api=crm&resource=/parts/{id}&method=PUT&parallel=4",
            WRITE,
            "file:{{data}}/table")
        + route(
            "changes",
            TIMER.formatted("changes"),
            "records:query?database=shop&sql=select * from parts where version % 4 <> 0",
            "records:changes?key=id",
            "records:sequence?name=changes&header=n&digits=6",
            WRITE,
            "file:{{data}}/changes?fileName=${header.n}.jsonl");
  }

  private Reply guarded(Call call, Function<Call, Reply> answer) {
    answered.incrementAndGet();
    String token = call.headers().getOrDefault("authorization", "");
    if (tokens.getOrDefault(token, Instant.MIN).isBefore(Instant.now())) {
      return Reply.of(401, "");
    }
    return switch (faults.nextInt(100)) {
      case 0 -> Reply.of(429, "", "Retry-After", "0");
      case 1 -> Reply.of(503, "");
      case 2 -> {
        answer.apply(call);
        yield Reply.CUT;
      }
      default -> answer.apply(call);
    };
  }

  /** Every other token expires long before it says. */
  private Reply token(Call call) {
    String token = UUID.randomUUID().toString();
    tokens.put("Bearer " + token, Instant.now().plus(TOKEN_LIFE));
    return Reply.of(
        200,
        "{\"access_token\":\"%s\",\"expires_in\":%d}"
            .formatted(token, tokens.size() % 2 == 0 ? TOKEN_LIFE.toSeconds() : 3600));
  }

  private Reply page(Call call) {
    String style = call.path().substring(1);
    int since = Integer.parseInt(call.query().get("since"));
    int place = Integer.parseInt(call.query().getOrDefault(style, "0"));
    int skipped = style.equals("page") ? (place - 1) * PAGE : place;
    int first = since * TIES + skipped;
    int end = Math.min(events.get(), first + PAGE);
    String rows =
        IntStream.range(first, end)
            .mapToObj(id -> "{\"id\":%d,\"at\":%d}".formatted(id, id / TIES))
            .collect(Collectors.joining(","));
    if (end < first + PAGE) {
      return Reply.of(200, "{\"data\":[" + rows + "]}");
    }
    String link = "/%1$s?since=%2$d&%1$s=%3$d".formatted(style, since, skipped + PAGE);
    String next = style.equals("cursor") ? "" + (skipped + PAGE) : link;
    return Reply.of(
        200,
        "{\"data\":[%s],\"next\":\"%s\"}".formatted(rows, next),
        "Link",
        "<" + link + ">; rel=next");
  }

  private Reply receive(Call call) {
    keysBySent
        .computeIfAbsent(
            version(Json.read(call.body(), JsonNode.class)), any -> ConcurrentHashMap.newKeySet())
        .add(call.headers().get("idempotency-key"));
    return Reply.of(204, "");
  }

  private static String version(JsonNode row) {
    return row.path("id").asText() + " " + row.path("version").asText();
  }

  /** Adds an event to the API, and inserts or updates a row. */
  private void write(Statement shop) {
    int event = events.getAndIncrement();
    try {
      shop.execute(
          "insert into parts values (%d, 1, %d) on conflict (id) do update set version = parts.version + 1, at = excluded.at"
              .formatted(writes.nextInt(10 + event / 4), event / TIES));
    } catch (SQLException e) {
      throw new IllegalStateException(e);
    }
  }

  @Test
  void everyChangeIsDeliveredAndNoneTwice() throws Exception {
    Files.writeString(
        Files.createDirectory(folder.resolve("routes")).resolve("routes.yaml"), routes());
    ScheduledExecutorService writer = Executors.newSingleThreadScheduledExecutor();
    try (LocalApi api = new LocalApi();
        Servers.PostgresSchema shop = Servers.postgres();
        Connection connection = DriverManager.getConnection(shop.url());
        Statement statement = connection.createStatement();
        ServiceProcess service =
            new ServiceProcess(folder, settings(api, shop), "--routes", "routes")) {
      api.on("token", this::token).on("parts", call -> guarded(call, this::receive));
      PAGINGS.keySet().forEach(style -> api.on(style, call -> guarded(call, this::page)));
      statement.execute("create table parts (id int primary key, version int, at int)");
      ScheduledFuture<?> writing =
          writer.scheduleWithFixedDelay(() -> write(statement), 0, 100, TimeUnit.MILLISECONDS);
      Random moments = new Random(21);
      for (int kill = 0; kill < KILLS; kill++) {
        int moment = answered.get() + 1 + moments.nextInt(200);
        service.start().awaitReady();
        Client.soon().until(() -> answered.get() >= moment);
        service.close();
      }
      service.start().awaitReady();
      assertThat(writing.cancel(false)).as("the writer was still at work").isTrue();
      writer.submit(() -> {}).get();

      Client.soon()
          .pollInterval(Duration.ofMillis(500))
          .untilAsserted(() -> assertDelivered(service, shop.url()));
      assertThat(service.get("/receipts?state=failed").body()).isEqualToIgnoringWhitespace("[]");
      assertThat(service.get("/receipts?state=fault").body()).isEqualToIgnoringWhitespace("[]");
      Client.soon().until(() -> Client.json(service.get("/receipts?state=interrupted")).isEmpty());
      System.out.printf("%d kills, %d changes, %d calls%n", KILLS, events.get(), answered.get());
    } finally {
      writer.shutdownNow();
    }
  }

  private static Map<String, String> settings(LocalApi api, Servers.PostgresSchema shop) {
    return Map.of(
        "CROSSDOCK_DATABASE_SHOP_URL",
        shop.url(),
        "CROSSDOCK_API_CRM_URL",
        api.url(),
        "CROSSDOCK_API_CRM_OAUTH_TOKENURL",
        api.url() + "/token",
        "CROSSDOCK_API_CRM_OAUTH_CLIENTID",
        "dock",
        "CROSSDOCK_API_CRM_OAUTH_CLIENTSECRET",
        "dock-word");
  }

  private void assertDelivered(Client service, String shop) throws IOException, SQLException {
    for (String style : PAGINGS.keySet()) {
      assertThat(
              rowsIn(service, style).stream().map(row -> row.path("id").asInt()).sorted().toList())
          .as(style)
          .isEqualTo(IntStream.range(0, events.get()).boxed().toList());
    }
    List<String> polled =
        rowsIn(service, "table").stream().map(IncrementalCrashIT::version).toList();
    assertThat(polled)
        .doesNotHaveDuplicates()
        .containsAll(DatabaseRoutesIT.rows(shop, "select id, version from parts"));
    assertThat(keysBySent.keySet()).isEqualTo(Set.copyOf(polled));
    assertThat(keysBySent.values()).allMatch(keys -> keys.size() == 1);

    Map<String, String> copy = new HashMap<>();
    for (JsonNode change : rowsIn(service, "changes")) {
      String id = change.path("id").asText();
      String before = copy.put(id, version(change));
      switch (change.path("#type").asText()) {
        case "insert" -> assertThat(before).isNull();
        case "update" -> assertThat(before).isNotNull().isNotEqualTo(version(change));
        default -> assertThat(copy.remove(id)).isEqualTo(before);
      }
    }
    assertThat(Set.copyOf(copy.values()))
        .isEqualTo(
            Set.copyOf(
                DatabaseRoutesIT.rows(
                    shop, "select id, version from parts where version % 4 <> 0")));
    List<String> files = published(service, "changes");
    assertThat(files).last().isEqualTo("%06d.jsonl".formatted(files.size()));
  }

  private static List<String> published(Client service, String folder) throws IOException {
    return service.list(folder).stream().filter(name -> !name.startsWith(".")).toList();
  }

  private static List<JsonNode> rowsIn(Client service, String folder) throws IOException {
    List<JsonNode> rows = new ArrayList<>();
    for (String name : published(service, folder)) {
      Files.readAllLines(service.data(folder + "/" + name))
          .forEach(line -> rows.add(Json.read(line, JsonNode.class)));
    }
    return rows;
  }
}
