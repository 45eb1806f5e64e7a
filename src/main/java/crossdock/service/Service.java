package crossdock.service;

import crossdock.camel.durable.Couriers;
import crossdock.camel.durable.DurableComponent;
import crossdock.camel.durable.Replays;
import crossdock.camel.file.SafeFileComponent;
import crossdock.camel.http.HttpDoors;
import crossdock.camel.http.SafeHttpComponent;
import crossdock.camel.intake.Intake;
import crossdock.camel.intake.SideDoor;
import crossdock.camel.intake.WaitingSedaComponent;
import crossdock.camel.queue.Queues;
import crossdock.camel.queue.SafeJmsComponent;
import crossdock.camel.records.RouteOrder;
import crossdock.convert.Converter;
import crossdock.convert.Explanation;
import crossdock.delivery.Housekeeping;
import crossdock.delivery.Instances;
import crossdock.delivery.Ledger;
import crossdock.delivery.Room;
import crossdock.delivery.StateFolder;
import crossdock.delivery.Store;
import crossdock.format.Format;
import crossdock.format.Formats;
import crossdock.format.Limits;
import crossdock.format.WritableFormat;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.ToLongFunction;
import org.apache.camel.CamelContext;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A running Crossdock, and the one place where its parts are put together. Several can run in one
 * JVM.
 */
public final class Service implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Service.class);

  private final Path routesFolder;
  private final Settings settings;
  private final Path data;
  private final ToLongFunction<Path> freeBytes;
  private final Clock clock = Clock.systemUTC();
  private final Health health = new Health();

  /** What has been started, the latest first, which is the order to stop it in. */
  private final Deque<AutoCloseable> started = new ArrayDeque<>();

  /**
   * Where a started service can be reached.
   *
   * @param broker null if the broker is another's
   * @param sources each route's source by its id
   */
  public record Addresses(
      Path data,
      InetSocketAddress http,
      @Nullable InetSocketAddress broker,
      Map<String, String> sources) {}

  public Service(Path routesFolder, Settings settings) {
    this(routesFolder, settings, folder -> folder.toFile().getUsableSpace());
  }

  Service(Path routesFolder, Settings settings, ToLongFunction<Path> freeBytes) {
    this.freeBytes = freeBytes;
    this.routesFolder = routesFolder.toAbsolutePath().normalize();
    this.settings = settings;
    this.data = Path.of(settings.text(Setting.DATA)).toAbsolutePath().normalize();
  }

  /** Returns once the routes take input. If it throws, the service is closed. */
  public synchronized Addresses start() throws IOException {
    try {
      return assemble();
    } catch (IOException | RuntimeException e) {
      close();
      throw e;
    }
  }

  private Addresses assemble() throws IOException {
    Converter converter = new Converter(Formats.installed(), Limits.from(settings::find));
    StateFolder state = keep(StateFolder.lock(data.resolve("state")));
    WebServer web = keep(new WebServer(settings));
    health.mount(web.router());
    web.listen();

    Ledger ledger = openLedger(state);
    Room room =
        new Room(
            List.of(data, state.spool()),
            (long) settings.number(Setting.DISK_RESERVE) << 20,
            freeBytes);
    Intake intake = new Intake(ledger, room, state.spool());
    Broker broker = keep(Broker.open(settings, state.broker()));
    Queues queues = keep(new Queues(broker.connections()));
    startUpkeep(ledger, room, broker);

    RouteResources resources =
        keep(new RouteResources(settings, routesFolder, data, state.spool(), converter));

    SideDoor sideDoor = new SideDoor(intake);
    Couriers couriers = new Couriers(intake, broker.connections(), queues);
    HttpDoors doors =
        new HttpDoors(
            web.router(),
            web.address().getPort(),
            web.workers(),
            intake,
            converter.limits(),
            settings.time(Setting.HTTP_TIMEOUT));
    Map<String, Object> beans =
        Map.of(
            "crossdockResources", resources.resources(),
            "crossdockRouteText", new RouteText(),
            "file",
                new SafeFileComponent(
                    intake, new SafeFileComponent.Shelves(archive(), data.resolve("failed"))),
            "jms", new SafeJmsComponent(intake, broker.connections(), queues),
            "seda", new WaitingSedaComponent(),
            "http", new SafeHttpComponent(),
            "https", new SafeHttpComponent(),
            "platform-http", doors.component(),
            "durable", new DurableComponent(couriers, sideDoor));
    Routes routes =
        keep(
            new Routes(
                new Routes.Folders(routesFolder, data, state.spool()),
                settings,
                beans,
                sideDoor,
                couriers));
    CamelContext context = routes.load();
    RouteOrder.check(context);
    resources.start();
    new ReceiptsApi(ledger.receipts()).mount(web.router());
    new DeadLettersApi(intake, new Replays(context, intake, couriers)).mount(web.router());
    routes.start();
    keep(web::drain);

    if (routes.sources().containsValue("file:" + data.resolve("inbox"))) {
      makeInbox(converter.formats());
    }
    health.started();
    return new Addresses(data, web.address(), broker.address().orElse(null), routes.sources());
  }

  private Ledger openLedger(StateFolder state) {
    String url = settings.optional(Setting.STORE_URL);
    Store store =
        keep(
            url == null
                ? Store.inFile(state.database())
                : new Store(
                    url,
                    settings.optional(Setting.STORE_USER),
                    settings.optional(Setting.STORE_PASSWORD)));
    store.migrate();
    Ledger ledger = Ledger.in(store, state.instance(), settings.time(Setting.GONE_AFTER), clock);
    keep(ledger.instances()::leave);
    return ledger;
  }

  private void startUpkeep(Ledger ledger, Room room, Broker broker) throws IOException {
    Housekeeping.Retention retention =
        new Housekeeping.Retention(
            settings.timeOrForever(Setting.KEEP_RECEIPTS),
            settings.timeOrForever(Setting.KEEP_ARCHIVE));
    Housekeeping housekeeping = new Housekeeping(ledger, archive(), retention, clock);
    housekeeping.recover();
    Upkeep upkeep = keep(new Upkeep());
    health.watch(room::shortage);
    health.watch(broker::trouble);
    health.watch(upkeep.every(Instances.BEAT, "reach the store", ledger.instances()::beat));
    upkeep.every(Instances.BEAT, "clear up after another instance", housekeeping::clearAfterOthers);
    upkeep.every(Duration.ofHours(1), "delete what has expired", housekeeping::expire);
    upkeep.every(
        Instances.BEAT,
        "start the broker",
        () -> {
          if (room.shortage().isEmpty()) {
            broker.revive();
          }
        });
  }

  /**
   * Makes the inbox's folder for each format, and the outbox, so that users can see where things
   * go.
   */
  private void makeInbox(Formats formats) throws IOException {
    Files.createDirectories(data.resolve("outbox"));
    for (Format format : formats.all()) {
      if (format instanceof WritableFormat) {
        Files.createDirectories(data.resolve("inbox").resolve(format.name()));
      }
    }
  }

  private Path archive() {
    return data.resolve("archive");
  }

  private <T extends AutoCloseable> T keep(T part) {
    started.push(part);
    return part;
  }

  /** Takes no more input, lets the work in hand finish, and stops. */
  @Override
  public synchronized void close() {
    health.stopping();
    while (!started.isEmpty()) {
      try {
        started.pop().close();
      } catch (Exception e) {
        LOG.warn("A part did not stop cleanly: {}", Explanation.of(e));
      }
    }
  }
}
