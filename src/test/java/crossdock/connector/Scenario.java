package crossdock.connector;

import org.assertj.core.api.ThrowingConsumer;

/** What every connector must withstand. The methods that are named here say what is checked. */
enum Scenario {
  POISON_INPUT(Round.INPUTS, SourceScenarios::poison, ScheduleScenarios::failedTick),
  OVERSIZED_INPUT(Round.INPUTS, SourceScenarios::oversized),
  ODD_INPUT_NAMES(Round.INPUTS, SourceScenarios::oddNames),
  NAMES_WITH_FOLDERS(Round.INPUTS, SourceScenarios::namesWithFolders),
  OVERSIZED_RESULT(Round.INPUTS, DestinationScenarios::oversized),
  ODD_RESULT_NAMES(Round.INPUTS, DestinationScenarios::oddNames),
  PAUSE(Round.EDITS, SourceScenarios::pause, ScheduleScenarios::pause),
  RELOAD(Round.EDITS, SourceScenarios::reload, ScheduleScenarios::reload),
  KILL_BEFORE_ACKNOWLEDGEMENT(Round.KILL, SourceScenarios::killBefore, ScheduleScenarios::kill),
  KILL_AFTER_ACKNOWLEDGEMENT(Round.KILL, SourceScenarios::killAfter),
  KILL_AFTER_SEND(Round.KILL, DestinationScenarios::killAfterSend),
  KILL_DURING_ACKNOWLEDGEMENT(Round.KILL_IN_OUTAGE, SourceScenarios::killDuring),
  START_IN_OUTAGE(Round.KILL_IN_OUTAGE, SourceScenarios::startInOutage),
  DURABLE_DESTINATION_DOWN(Round.DURABLE_OUTAGE, DestinationScenarios::durableOutage),
  SOURCE_DOWN(Round.OUTAGE, SourceScenarios::outage),
  ACKNOWLEDGEMENT_LOST(Round.OUTAGE, SourceScenarios::acknowledgementLost),
  DESTINATION_DOWN(Round.OUTAGE, DestinationScenarios::outage),
  SECRETS(Round.OUTAGE, DestinationScenarios::secrets);

  /**
   * The scenarios of a round run at the same time, on all connectors. They must ask for the same
   * kills, starts and outages in the same order, and so share them.
   */
  enum Round {
    INPUTS,
    EDITS,
    KILL,
    KILL_IN_OUTAGE,
    DURABLE_OUTAGE,
    /** Last, so that {@link Scenario#SECRETS} reads the log of all rounds. */
    OUTAGE
  }

  private final Round round;
  private final ThrowingConsumer<ScenarioRun> withMessages;
  private final ThrowingConsumer<ScenarioRun> withTicks;

  Scenario(Round round, ThrowingConsumer<ScenarioRun> withMessages) {
    this(round, withMessages, withMessages);
  }

  Scenario(
      Round round,
      ThrowingConsumer<ScenarioRun> withMessages,
      ThrowingConsumer<ScenarioRun> withTicks) {
    this.round = round;
    this.withMessages = withMessages;
    this.withTicks = withTicks;
  }

  Round round() {
    return round;
  }

  ThrowingConsumer<ScenarioRun> script(Scheme.Kind kind) {
    return kind == Scheme.Kind.TICKS ? withTicks : withMessages;
  }
}
