package crossdock.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.testing.RawHttp;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.mqtt.MqttEncoder;
import io.netty.handler.codec.mqtt.MqttMessage;
import io.netty.handler.codec.mqtt.MqttMessageBuilders;
import io.netty.handler.codec.mqtt.MqttProperties;
import io.netty.handler.codec.mqtt.MqttQoS;
import io.netty.handler.codec.mqtt.MqttVersion;
import java.io.DataInputStream;
import java.io.IOException;
import java.net.Socket;
import java.util.List;

/** Publishes with user properties, which came with MQTT 5 and so are beyond Paho's client. */
final class Mqtt5 {
  private Mqtt5() {}

  static void publish(int port, String topic, List<String> names, String value) throws IOException {
    MqttProperties properties = new MqttProperties();
    names.forEach(name -> properties.add(new MqttProperties.UserProperty(name, value)));
    List<MqttMessage> packets =
        List.of(
            MqttMessageBuilders.connect()
                .protocolVersion(MqttVersion.MQTT_5)
                .clientId("five")
                .cleanSession(true)
                .build(),
            MqttMessageBuilders.publish()
                .topicName(topic)
                .qos(MqttQoS.AT_LEAST_ONCE)
                .messageId(1)
                .properties(properties)
                .payload(Unpooled.copiedBuffer("x", UTF_8))
                .build());
    EmbeddedChannel encoder = new EmbeddedChannel(MqttEncoder.INSTANCE);
    try (Socket socket = RawHttp.begin(port, "")) {
      DataInputStream in = new DataInputStream(socket.getInputStream());
      for (MqttMessage packet : packets) {
        encoder.writeOutbound(packet);
        ByteBuf bytes = encoder.readOutbound();
        socket.getOutputStream().write(ByteBufUtil.getBytes(bytes));
        bytes.release();
        // The acknowledgement: its type, its length, and the rest.
        in.readByte();
        in.skipNBytes(in.readByte());
      }
    }
  }
}
