package crossdock.service;

import crossdock.camel.intake.Intake;
import crossdock.connector.file.SafeFileComponent;
import crossdock.connector.kafka.SafeKafkaComponent;
import crossdock.connector.rabbitmq.RabbitServer;
import crossdock.connector.rabbitmq.SafeRabbitComponent;
import crossdock.connector.sftp.SafeSftpComponent;
import crossdock.settings.Setting;
import crossdock.settings.Settings;
import java.util.Map;

/** The components for servers that others run. None connects until a route uses it. */
final class OtherSystems {
  private OtherSystems() {}

  /** By their schemes. */
  static Map<String, Object> components(
      Intake intake, Settings settings, SafeFileComponent.Shelves shelves) {
    RabbitServer rabbit =
        new RabbitServer(
            settings.text(Setting.RABBITMQ_URL),
            settings.optional(Setting.RABBITMQ_USER),
            settings.optional(Setting.RABBITMQ_PASSWORD));
    return Map.of(
        "kafka", new SafeKafkaComponent(intake),
        "spring-rabbitmq", new SafeRabbitComponent(intake, rabbit),
        "sftp", new SafeSftpComponent(intake, shelves));
  }
}
