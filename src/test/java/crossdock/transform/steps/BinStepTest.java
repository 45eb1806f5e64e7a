package crossdock.transform.steps;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import crossdock.convert.Job;
import crossdock.convert.RejectLimit;
import crossdock.convert.Stages;
import crossdock.record.DataRecord;
import crossdock.record.Scalar;
import crossdock.record.UsageException;
import crossdock.testing.Records;
import crossdock.transform.Lattice;
import crossdock.transform.Lookups;
import crossdock.transform.PreparedStep;
import crossdock.transform.Steps;
import java.awt.geom.Path2D;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class BinStepTest {
  @TempDir Path folder;
  private Job job;

  @BeforeEach
  void start() {
    job = new Job("in", folder);
  }

  @AfterEach
  void end() throws IOException {
    job.close();
  }

  private List<DataRecord> bin(Map<String, String> more, String... points) throws IOException {
    Map<String, String> options = new HashMap<>(Map.of("x", "a", "y", "b", "size", "2"));
    options.putAll(more);
    PreparedStep step = Steps.installed().prepare("bin", options, new Lookups(List.of()));
    return Records.all(Stages.apply(step, Records.table("a,b,v", points), job));
  }

  @ParameterizedTest
  @EnumSource(Lattice.Tile.class)
  void aPointLiesInTheOneCellThatHoldsItAndHasTheNearestCentre(Lattice.Tile tile) {
    Lattice lattice = new Lattice(tile, 3, 0.5);
    Map<Lattice.Cell, Path2D> outlines = new HashMap<>();
    for (int column = -10; column <= 10; column++) {
      for (int row = -6; row <= 6; row++) {
        Lattice.Cell cell = new Lattice.Cell(column, row);
        outlines.put(cell, outline(lattice.corners(cell)));
      }
    }
    List<Lattice.Cell> cells = new ArrayList<>(outlines.keySet());
    Random random = new Random(5);
    for (int i = 0; i < 1000; i++) {
      double x = random.nextDouble(-10, 10);
      double y = random.nextDouble(-2, 2);
      Lattice.Cell nearest =
          cells.stream()
              .min(
                  Comparator.comparing(
                      lattice::centre,
                      Comparator.comparingDouble(
                          at -> Math.hypot((at.x() - x) / 3, (at.y() - y) / 0.5))))
              .orElseThrow();

      assertThat(lattice.cellAt(x, y)).isEqualTo(nearest);
      assertThat(cells.stream().filter(cell -> outlines.get(cell).contains(x, y)))
          .containsExactly(nearest);
    }
  }

  private static Path2D outline(List<Lattice.Point> corners) {
    Path2D path = new Path2D.Double();
    path.moveTo(corners.get(0).x(), corners.get(0).y());
    corners.forEach(corner -> path.lineTo(corner.x(), corner.y()));
    return path;
  }

  @ParameterizedTest
  @EnumSource(Lattice.Tile.class)
  void cellsAreRegularAndAsWideAsTheirSize(Lattice.Tile tile) {
    List<Lattice.Point> corners = new Lattice(tile, 2, 2).corners(new Lattice.Cell(-3, 5));
    double side = tile == Lattice.Tile.TRIANGLE ? 2 : 2 / Math.sqrt(3);

    for (int i = 0; i < corners.size(); i++) {
      Lattice.Point from = corners.get(i);
      Lattice.Point to = corners.get((i + 1) % corners.size());
      assertThat(Math.hypot(to.x() - from.x(), to.y() - from.y())).isCloseTo(side, within(1e-9));
    }
  }

  @Test
  void givesARecordForEachCellWithExactSums() throws IOException {
    assertThat(bin(Map.of("value", "v"), "1,1.7,", "0,0,0.10", "0.3,-0.2,0.20", ",1,5"))
        .map(BinStepTest::spelled)
        .containsExactly(
            "column=0 row=0 x=0 y=0 count=2 sum=0.30 mean=0.15000000 min=0.10 max=0.20",
            "column=0 row=1 x=1 y=1.732051 count=1 sum=0 mean=null min=null max=null");
  }

  private static String spelled(DataRecord cell) {
    return cell.shape().names().stream()
        .map(name -> name + "=" + (cell.value(name) instanceof Scalar value ? value.text() : null))
        .collect(Collectors.joining(" "));
  }

  @Test
  void aBadPointFailsTheInputOrIsRejectedWithoutATrace() throws IOException {
    assertThatThrownBy(() -> bin(Map.of(), "0,0,1", "east,0,1"))
        .hasMessageContaining("line 3: field a: 'east' is not a number");

    job.rejects().allow(RejectLimit.NONE);
    assertThat(bin(Map.of("value", "v"), "0,0,1", "9,9,n/a")).hasSize(1);
    assertThat(job.rejects().count()).isEqualTo(1);
  }

  @Test
  void refusesMoreCellsThanItMayHold() {
    assertThatThrownBy(() -> bin(Map.of("most", "1"), "0,0,", "9,9,"))
        .hasMessageContaining("more than 1 cell (give a greater size");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "-1", "wide", "1,2,3", "1,"})
  void refusesASizeThatIsNone(String size) {
    assertThatThrownBy(() -> bin(Map.of("size", size)))
        .isInstanceOf(UsageException.class)
        .hasMessageContaining("size takes a number above 0");
  }
}
