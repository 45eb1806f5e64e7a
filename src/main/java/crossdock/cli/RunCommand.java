package crossdock.cli;

import crossdock.service.LogText;
import crossdock.service.Service;
import crossdock.service.StartRefusedException;
import crossdock.settings.Setting;
import crossdock.settings.Settings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** {@code crossdock run}: the service, until it is told to stop. */
final class RunCommand {
  private final Terminal terminal;
  private final RoutesOption routes = new RoutesOption();
  private @Nullable Path data;
  private @Nullable Integer port;
  private @Nullable Integer brokerPort;
  private boolean demo;
  private volatile boolean json;

  RunCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  CommandSyntax syntax() {
    return new CommandSyntax(
            "run", "Run the service: load the routes, and take input until stopped.", this::call)
        .with(routes::declareIn)
        .option(
            "--data",
            "DIR",
            Path.class,
            "Where the inbox, outbox and state are kept (default: ./data).",
            value -> data = value)
        .option(
            "--port",
            "PORT",
            Integer.class,
            "The HTTP port (default: 8080).",
            value -> port = value)
        .option(
            "--broker-port",
            "PORT",
            Integer.class,
            "The port for JMS, STOMP, AMQP and MQTT (default: 61616).",
            value -> brokerPort = value)
        .flag(
            "--demo",
            "Also send the samples through the inbox, the queue and HTTP.",
            value -> demo = value);
  }

  private int call() throws IOException, InterruptedException {
    Path folder = routes.folder();
    Map<String, String> flags = new HashMap<>();
    Optional.ofNullable(data).ifPresent(given -> flags.put(Setting.DATA.key(), given.toString()));
    Optional.ofNullable(port)
        .ifPresent(given -> flags.put(Setting.HTTP_PORT.key(), given.toString()));
    Optional.ofNullable(brokerPort)
        .ifPresent(given -> flags.put(Setting.BROKER_PORT.key(), given.toString()));
    Settings settings = Settings.load(folder, terminal.environment(), flags);
    LogText.follow(settings);
    json = LogText.isJson(settings);
    Service service = new Service(folder, settings);
    Thread hook = new Thread(() -> stop(service));
    Runtime.getRuntime().addShutdownHook(hook);
    Service.Addresses addresses;
    try {
      addresses = service.start();
    } catch (StartRefusedException refused) {
      Runtime.getRuntime().removeShutdownHook(hook);
      say(Level.ERROR, String.valueOf(refused.getMessage()));
      return ExitStatus.REFUSED;
    } catch (CancellationException stoppedMeanwhile) {
      return ExitStatus.DONE;
    } catch (Error e) {
      Runtime.getRuntime().removeShutdownHook(hook);
      throw e;
    }
    ClientConfig approach = ClientConfig.of(settings);
    say(
        Level.INFO,
        json
            ? "Crossdock is running at " + approach.url(addresses.http().getPort())
            : StartupBanner.text(folder, addresses, approach));
    if (demo) {
      say(Level.INFO, new Demo(folder, addresses, approach).run());
    }
    new CountDownLatch(1).await();
    return ExitStatus.DONE;
  }

  /** A program that reads a log of JSON lines must find nothing else in it. */
  private void say(Level level, String text) {
    if (json) {
      LoggerFactory.getLogger(RunCommand.class).atLevel(level).log("{}", text.strip());
    } else {
      terminal.err().println(text);
    }
  }

  /** Being told to stop is no failure, so the status is 0 rather than the signal's. */
  private void stop(Service service) {
    say(Level.INFO, "Stopping: finishing the work in hand.");
    service.close();
    say(Level.INFO, "Stopped.");
    Runtime.getRuntime().halt(ExitStatus.DONE);
  }
}
