package crossdock.service;

import static crossdock.testing.Client.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import crossdock.testing.Client;
import crossdock.testing.RawHttp;
import crossdock.testing.Stomp;
import jakarta.jms.JMSContext;
import jakarta.jms.JMSSecurityRuntimeException;
import jakarta.jms.TemporaryQueue;
import java.io.IOException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.apache.activemq.artemis.api.config.ActiveMQDefaultConfiguration;
import org.apache.activemq.artemis.api.core.ActiveMQSecurityException;
import org.apache.activemq.artemis.api.core.QueueConfiguration;
import org.apache.activemq.artemis.api.core.RoutingType;
import org.apache.activemq.artemis.api.core.client.ClientSession;
import org.apache.activemq.artemis.api.core.client.ClientSessionFactory;
import org.apache.activemq.artemis.jms.client.ActiveMQConnectionFactory;
import org.apache.qpid.protonj2.client.Connection;
import org.apache.qpid.protonj2.client.ConnectionOptions;
import org.apache.qpid.protonj2.client.Message;
import org.apache.qpid.protonj2.client.Receiver;
import org.apache.qpid.protonj2.client.exceptions.ClientException;
import org.eclipse.paho.client.mqttv3.MqttClient;
import org.eclipse.paho.client.mqttv3.MqttConnectOptions;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.eclipse.paho.client.mqttv3.MqttSecurityException;
import org.eclipse.paho.client.mqttv3.persist.MemoryPersistence;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A service that listens on every address, with a login of each role. */
class LoginsIT {
  private static final String PARTS = "id,part\n1,bolt\n";
  private static final String PARTS_JSONL = "{\"id\":\"1\",\"part\":\"bolt\"}\n";
  private static final String AUTHORIZATION = "Authorization";
  private static final String REFUSED = "expected RECEIPT but got Frame[command=ERROR";
  private static final long PATIENCE = Client.PATIENCE.toMillis();

  @TempDir static Path folder;
  private static RunningService service;
  private static ActiveMQConnectionFactory jms;

  @BeforeAll
  static void start() throws IOException {
    service =
        RunningService.of(
            folder,
            RunningService.route("convert", "platform-http:/convert", "records:convert")
                + RunningService.route(
                    "till", "platform-http:/receipts?httpMethodRestrict=POST", "records:convert")
                + RunningService.route(
                    "queue", "jms:queue:records.in", "records:convert?format=jsonl")
                + RunningService.route(
                    "sensors", "jms:queue:sensors", "durable:jms:topic:sensors.out")
                + RunningService.route("orders", "jms:queue:orders", "jms:queue:orders.out"),
            "crossdock.http.host",
            "0.0.0.0",
            "crossdock.broker.host",
            "0.0.0.0",
            "crossdock.operator.olga.password",
            password("olga"),
            "crossdock.sender.acme.password",
            password("acme"),
            "crossdock.sender.bolt.password",
            password("bolt"),
            "crossdock.monitor.prom.password",
            password("prom"));
    jms = new ActiveMQConnectionFactory("tcp://127.0.0.1:" + service.brokerPort());
  }

  @AfterAll
  static void stop() {
    jms.close();
    service.close();
  }

  private static String password(String name) {
    return name + "-pass:word";
  }

  private static String basic(String name) {
    return basic(name, password(name));
  }

  private static String basic(String name, String password) {
    return "Basic " + Base64.getEncoder().encodeToString((name + ":" + password).getBytes(UTF_8));
  }

  private static int status(String method, String path, String name) {
    return service
        .send(method, path, HttpRequest.BodyPublishers.ofString(PARTS), AUTHORIZATION, basic(name))
        .statusCode();
  }

  private static Stomp stomp(String name) throws IOException {
    return new Stomp(service.brokerPort(), "login:" + name, "passcode:" + password(name));
  }

  @Test
  void asksEveryRequestForALogin() {
    HttpResponse<String> stranger = service.post("/convert?to=json", PARTS.repeat(100_000));
    assertThat(stranger.statusCode()).isEqualTo(401);
    assertThat(stranger.headers().firstValue("WWW-Authenticate").orElseThrow()).startsWith("Basic");
    assertThat(service.get("/nothing-here").statusCode()).isEqualTo(401);

    for (String wrong :
        List.of(
            basic("olga", password("acme")),
            basic("olga", ""),
            basic("nobody", password("olga")),
            "Basic !",
            "Basic",
            "Bearer " + password("olga"))) {
      assertThat(service.get("/receipts", AUTHORIZATION, wrong).statusCode()).isEqualTo(401);
    }
  }

  @Test
  void letsSendersSubmitAndOnlyOperatorsSeeAndAct() throws IOException {
    assertThat(status("POST", "/convert?to=json", "acme")).isEqualTo(200);
    assertThat(status("POST", "/receipts?to=json", "acme")).as("a route's path").isEqualTo(200);
    assertThat(status("POST", "/convert?to=json", "olga")).isEqualTo(200);
    assertThat(status("POST", "/convert?to=json", "prom")).isEqualTo(403);

    for (String name : List.of("acme", "prom")) {
      for (String path : List.of("/receipts", "/receipts/x", "/dead", "/dead/x/body")) {
        assertThat(status("GET", path, name)).as(path).isEqualTo(403);
      }
      assertThat(status("POST", "/dead/x/replay", name)).isEqualTo(403);
      assertThat(status("DELETE", "/dead/x", name)).isEqualTo(403);
    }
    assertThat(status("GET", "/receipts", "olga")).isEqualTo(200);
    assertThat(status("DELETE", "/dead/x", "olga")).isEqualTo(404);

    for (String disguised :
        List.of(
            "//dead",
            "/%64ead",
            "/dead/",
            "/health/live/../../dead",
            "/console/static/%2e%2e/%2e%2e/dead",
            "http://any.example/dead")) {
      assertThat(
              RawHttp.status(
                  service.port(),
                  "GET " + disguised,
                  "Host: any.example",
                  AUTHORIZATION + ": " + basic("acme")))
          .as(disguised)
          .isEqualTo(403);
    }
    assertThat(RawHttp.status(service.port(), "GET /%zz", "Host: any.example")).isEqualTo(400);
  }

  @Test
  void refusesAForeignOriginEvenWithALogin() {
    HttpResponse<String> answer =
        service.post(
            "/convert?to=json", PARTS, AUTHORIZATION, basic("olga"), "Origin", "http://x.example");

    assertThat(answer.statusCode()).isEqualTo(403);
  }

  @Test
  void tellsStrangersAndSendersOnlyWhetherItIsUp() {
    assertThat(service.get("/health/live").statusCode()).isEqualTo(200);
    assertThat(service.get("/health/ready").body()).isEqualTo("{\"status\":\"UP\"}\n");
    assertThat(json(service.get("/health/ready", AUTHORIZATION, basic("acme")))).hasSize(1);
    assertThat(json(service.get("/health/ready", AUTHORIZATION, basic("prom"))).path("tasks"))
        .isNotEmpty();
  }

  @Test
  void givesAStompSenderItsRepliesAndTheResults() throws IOException {
    try (Stomp acme = stomp("acme")) {
      acme.send("/queue/records.in", PARTS, "reply-to:/queue/reply.acme.stomp");
      assertThat(acme.subscribe("reply.acme.stomp").receive().body()).isEqualTo(PARTS_JSONL);

      acme.send("orders", "one order");
      assertThat(acme.subscribe("orders.out").receive().body()).isEqualTo("one order");
    }
    assertThatThrownBy(service::stomp).hasMessageContaining("ERROR");
    assertThatThrownBy(() -> stomp("prom")).hasMessageContaining("ERROR");
  }

  @Test
  void keepsASenderFromWhatIsNotItsOwn() throws IOException {
    try (Stomp bolt = stomp("bolt")) {
      bolt.send("unread", "for a route that is yet to come");
    }
    for (String closed :
        List.of(
            "records.in",
            "unread",
            "DLQ",
            "durable.sensors",
            "reply.bolt",
            "reply.acme2",
            "/topic/#",
            "/topic/activemq.notifications",
            "orders.out::unread")) {
      assertThatThrownBy(() -> stomp("acme").subscribe(closed), closed)
          .hasMessageContaining(REFUSED);
    }
    for (String closed :
        List.of("durable.sensors", "DLQ", "orders.out", "reply.bolt", "activemq.management")) {
      assertThatThrownBy(() -> stomp("acme").send(closed, "forged"), closed)
          .hasMessageContaining(REFUSED);
      for (String header : List.of("reply-to:", "JMSReplyTo:queue\\c//")) {
        assertThatThrownBy(() -> stomp("acme").send("records.in", PARTS, header + closed), closed)
            .hasMessageContaining(REFUSED);
      }
    }
    try (Stomp olga = stomp("olga")) {
      assertThat(olga.subscribe("unread").receive().body()).startsWith("for a route");
    }
  }

  @Test
  void givesAJmsSenderATemporaryQueueThatNoOtherCanRead() throws Exception {
    try (JMSContext acme = jms.createContext("acme", password("acme"))) {
      TemporaryQueue replies = acme.createTemporaryQueue();
      acme.createProducer().setJMSReplyTo(replies).send(acme.createQueue("records.in"), PARTS);

      assertThatThrownBy(() -> stomp("bolt").subscribe(replies.getQueueName()))
          .hasMessageContaining("Error creating subscription");
      assertThat(acme.createConsumer(replies).receiveBody(String.class, PATIENCE))
          .isEqualTo(PARTS_JSONL);
      assertThatThrownBy(() -> acme.createBrowser(acme.createQueue("records.in")).getEnumeration())
          .hasMessageContaining("does not have permission");
    }
    assertThatThrownBy(() -> jms.createContext()).isInstanceOf(JMSSecurityRuntimeException.class);
    assertThatThrownBy(
            () ->
                jms.createContext(
                    ActiveMQDefaultConfiguration.getDefaultClusterUser(),
                    ActiveMQDefaultConfiguration.getDefaultClusterPassword()))
        .isInstanceOf(RuntimeException.class)
        .hasMessageContaining("CLUSTER");
  }

  @Test
  void letsNoSenderTapSpoilOrDeleteAQueue() throws Exception {
    try (ClientSessionFactory sessions = jms.getServerLocator().createSessionFactory();
        ClientSession acme =
            sessions.createSession("acme", password("acme"), false, true, true, false, 1)) {
      for (QueueConfiguration queue :
          List.of(
              QueueConfiguration.of("reply.acme.tap").setAddress("records.in"),
              QueueConfiguration.of("durable.later").setAddress("mine"),
              QueueConfiguration.of("later.in").setAddress("reply.acme"),
              QueueConfiguration.of("lossy.in").setPurgeOnNoConsumers(true),
              QueueConfiguration.of("lossy.out").setDurable(false))) {
        assertThatThrownBy(() -> acme.createQueue(queue.setRoutingType(RoutingType.ANYCAST)))
            .isInstanceOf(ActiveMQSecurityException.class);
      }
      for (String shared : List.of("kept.in", "kept.out")) {
        acme.createQueue(QueueConfiguration.of(shared).setRoutingType(RoutingType.ANYCAST));
        assertThatThrownBy(() -> acme.deleteQueue(shared))
            .isInstanceOf(ActiveMQSecurityException.class);
      }
    }
  }

  @Test
  void servesAnAmqpSender() throws Exception {
    ConnectionOptions login = new ConnectionOptions().user("acme").password(password("acme"));
    try (var client = org.apache.qpid.protonj2.client.Client.create();
        Connection acme = client.connect("127.0.0.1", service.brokerPort(), login);
        Connection stranger = client.connect("127.0.0.1", service.brokerPort())) {
      Receiver replies = acme.openDynamicReceiver();
      acme.openSender("records.in")
          .send(Message.create(PARTS).replyTo(replies.address()))
          .awaitAccepted();
      assertThat(replies.receive(PATIENCE, TimeUnit.MILLISECONDS).message().body())
          .isEqualTo(PARTS_JSONL);

      for (Message<String> detour :
          List.of(
              Message.create(PARTS).replyTo("DLQ"),
              Message.create(PARTS).property("JMSReplyTo", "DLQ"))) {
        assertThatThrownBy(() -> acme.openSender("records.in").send(detour).awaitAccepted())
            .isInstanceOf(ClientException.class);
      }
      assertThatThrownBy(() -> acme.openReceiver("records.in").openFuture().get())
          .hasMessageContaining("unauthorized");
      assertThatThrownBy(
              () -> stranger.openSender("records.in").send(Message.create(PARTS)).awaitAccepted())
          .isInstanceOf(ClientException.class);
    }
  }

  @Test
  void servesAnMqttSender() throws MqttException, InterruptedException, IOException {
    try (Stomp bolt = stomp("bolt")) {
      bolt.send("waiting.in", "must outlive a refused subscription");
    }
    String url = "tcp://127.0.0.1:" + service.brokerPort();
    MqttConnectOptions login = new MqttConnectOptions();
    login.setUserName("acme");
    login.setPassword(password("acme").toCharArray());
    BlockingQueue<String> results = new LinkedBlockingQueue<>();
    try (MqttClient mqtt = new MqttClient(url, "sensor", new MemoryPersistence())) {
      mqtt.setTimeToWait(PATIENCE);
      assertThatThrownBy(mqtt::connect).isInstanceOf(MqttSecurityException.class);

      mqtt.connect(login);
      mqtt.subscribe(
          "sensors/out", 2, (topic, each) -> results.add(new String(each.getPayload(), UTF_8)));
      mqtt.publish("sensors", "21.5".getBytes(UTF_8), 2, false);
      assertThat(results.poll(PATIENCE, TimeUnit.MILLISECONDS)).isEqualTo("21.5");
      mqtt.unsubscribe("sensors/out");

      for (String closed : List.of("#", "+/in", "waiting/in", "x/out::waiting.in")) {
        assertThat(mqtt.subscribeWithResponse(closed, 1).getGrantedQos())
            .as(closed)
            .containsExactly(MqttException.REASON_CODE_SUBSCRIBE_FAILED);
      }
      mqtt.disconnect();
    }
    try (Stomp olga = stomp("olga")) {
      assertThat(olga.subscribe("waiting.in").receive().body()).startsWith("must outlive");
    }
  }
}
