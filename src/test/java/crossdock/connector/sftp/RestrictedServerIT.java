package crossdock.connector.sftp;

import static crossdock.service.RunningService.route;
import static org.assertj.core.api.Assertions.assertThat;

import crossdock.service.RunningService;
import crossdock.testing.SftpServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** SFTP servers that refuse part of the protocol, or stop answering it. */
class RestrictedServerIT {
  @TempDir Path folder;

  private RunningService uploadingTo(SftpServer server) throws IOException {
    Path known = Files.writeString(folder.resolve("known_hosts"), server.knownHost());
    String uri =
        "sftp:crossdock@127.0.0.1:%d/?password=RAW(%s)&knownHostsFile=%s"
            .formatted(server.port(), SftpServer.PASSWORD, known);
    return RunningService.of(
        folder,
        route("usual", "platform-http:/usual", uri + "&timeout=500")
            + route("plain", "platform-http:/plain", uri + "&writeInPlace=true"));
  }

  @Test
  void namesTheOptionForAServerThatForbidsRenaming() throws IOException {
    try (SftpServer server = new SftpServer(folder.resolve("remote"));
        RunningService service = uploadingTo(server)) {
      server.refuseRenames();
      assertThat(service.post("/usual?name=a.txt", "first").body()).contains("writeInPlace=true");
      assertThat(service.post("/plain?name=a.txt", "second").statusCode()).isEqualTo(200);
      assertThat(folder.resolve("remote").toFile().list()).containsExactly("a.txt");
      assertThat(folder.resolve("remote/a.txt")).hasContent("second");
    }
  }

  @Test
  void cutsAnUploadThatStallsAndTakesItForAnOutage() throws IOException {
    CompletableFuture<Void> released = new CompletableFuture<>();
    try (SftpServer server = new SftpServer(folder.resolve("remote"));
        RunningService service = uploadingTo(server)) {
      server.watch(
          act -> {
            if (act.startsWith("opened")) {
              released.join();
            }
          });
      try {
        assertThat(service.post("/usual?name=a.txt", "text").statusCode()).isEqualTo(503);
      } finally {
        released.complete(null);
      }
    }
  }
}
