package crossdock.connector;

import com.google.auto.service.AutoService;

/** A schedule has no far side. */
public abstract class ScheduleFixture extends ConnectorFixture {
  private final String options;

  ScheduleFixture(String scheme, String options) {
    super(scheme);
    this.options = options;
    exempt(
        "a tick has no body and no name",
        Scenario.OVERSIZED_INPUT,
        Scenario.ODD_INPUT_NAMES,
        Scenario.NAMES_WITH_FOLDERS);
    exempt(
        "a tick is not acknowledged, and never comes again",
        Scenario.KILL_AFTER_ACKNOWLEDGEMENT,
        Scenario.KILL_DURING_ACKNOWLEDGEMENT,
        Scenario.ACKNOWLEDGEMENT_LOST);
    exempt(
        "a schedule has no server and no login",
        Scenario.START_IN_OUTAGE,
        Scenario.SOURCE_DOWN,
        Scenario.SECRETS);
    exempt(
        "a schedule is no destination",
        Scenario.OVERSIZED_RESULT,
        Scenario.ODD_RESULT_NAMES,
        Scenario.KILL_AFTER_SEND,
        Scenario.DESTINATION_DOWN,
        Scenario.DURABLE_DESTINATION_DOWN);
  }

  @Override
  String source(String channel) {
    return scheme() + ":" + channel + "?" + options;
  }

  @AutoService(ConnectorFixture.class)
  public static final class OfTimer extends ScheduleFixture {
    public OfTimer() {
      super("timer", "period=1000&delay=0");
    }
  }

  @AutoService(ConnectorFixture.class)
  public static final class OfQuartz extends ScheduleFixture {
    public OfQuartz() {
      super("quartz", "cron=*+*+*+*+*+?&stateful=true");
    }
  }
}
