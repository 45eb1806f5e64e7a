package crossdock.bench;

import crossdock.bench.Series.Sample;
import crossdock.bench.Series.Unit;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

/** Runs programs in turn, so that a slow spell of the machine falls on all of them. */
final class Race {
  /** A program that takes longer than this over a run gets fewer runs. */
  private static final Duration SHARE_PER_RUN = Duration.ofSeconds(8);

  private final String work;
  private final Unit unit;
  private final List<Lane> lanes = new ArrayList<>();

  private static final class Lane {
    final String program;
    final Callable<Sample> run;
    final List<Sample> samples = new ArrayList<>();
    double seconds;

    Lane(String program, Callable<Sample> run) {
      this.program = program;
      this.run = run;
    }
  }

  Race(String work, Unit unit) {
    this.work = work;
    this.unit = unit;
  }

  Race add(String program, Callable<Sample> run) {
    lanes.add(new Lane(program, run));
    return this;
  }

  /** Adds each program's series to the report, and returns them in the order they were added. */
  List<Series> run(int runs, Report report) {
    for (int round = 0; round < runs; round++) {
      for (Lane lane : lanes) {
        if (lane.seconds < SHARE_PER_RUN.toSeconds() * runs) {
          once(lane);
        }
      }
    }
    List<Series> all =
        lanes.stream().map(lane -> new Series(lane.program, unit, lane.samples)).toList();
    all.forEach(series -> report.measured(work, series));
    return all;
  }

  private void once(Lane lane) {
    Sample sample;
    try {
      sample = lane.run.call();
    } catch (Exception e) {
      throw new IllegalStateException(work + ", " + lane.program + ": " + e.getMessage(), e);
    }
    lane.samples.add(sample);
    lane.seconds += unit == Unit.SECONDS ? sample.value() : 0;
    System.err.println(work + ", " + lane.program + ": " + unit.text(sample.value()));
  }
}
