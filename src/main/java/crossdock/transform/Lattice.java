package crossdock.transform;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.ExactNumber;
import crossdock.record.Messages;
import crossdock.record.UsageException;
import crossdock.transform.expression.Formula;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Hexagons or triangles that cover the plane. They are regular when x is measured in widths and y
 * in heights.
 *
 * @param width along x: from one side of a hexagon to the other, or a triangle's side
 * @param height the same length in the unit of y
 */
public record Lattice(Tile tile, double width, double height) {
  /** The distance between rows, in sizes. */
  private static final double PITCH = Math.sqrt(3) / 2;

  /** Further out, a double no longer tells a cell from its neighbour. */
  private static final double FURTHEST = 1e12;

  /** The shape of the cells. */
  public enum Tile {
    HEXAGON,
    TRIANGLE
  }

  /**
   * One cell. The hexagon 0, 0 has its centre at the origin, and odd rows lie half a cell to the
   * right. A triangle points up if the sum of its column and row is even, and the triangle 0, 0 has
   * its left corner at the origin.
   */
  public record Cell(long column, long row) {}

  /** A place in the units of the data. */
  public record Point(double x, double y) {}

  /**
   * Takes one size, or one for x and one for y. Throws a {@link UsageException} for anything else.
   */
  public static Lattice of(Tile tile, List<String> sizes) {
    double[] numbers =
        sizes.stream()
            .map(String::strip)
            .mapToDouble(size -> ExactNumber.parse(size) == null ? 0 : Double.parseDouble(size))
            .toArray();
    if (numbers.length < 1
        || numbers.length > 2
        || !DoubleStream.of(numbers).allMatch(size -> size > 1e-100 && size < 1e100)) {
      throw new UsageException(
          "size takes a number above 0, or one for x and one for y, not "
              + Messages.quote(String.join(",", sizes)));
    }
    return new Lattice(tile, numbers[0], numbers[numbers.length - 1]);
  }

  /**
   * The cell in which a record's x and y lie, or null if it lacks either.
   *
   * @throws DataException if one is not a number
   */
  public @Nullable Cell cellOf(DataRecord record, Formula x, Formula y) {
    BigDecimal across = x.number(record);
    BigDecimal up = y.number(record);
    return across == null || up == null ? null : cellAt(across.doubleValue(), up.doubleValue());
  }

  public Cell cellAt(double x, double y) {
    double u = x / width;
    double v = y / height / PITCH;
    if (Math.abs(u) > FURTHEST || Math.abs(v) > FURTHEST) {
      throw new DataException("the point " + x + ", " + y + " lies too far out for cells so small")
          .advise("give a greater size");
    }
    long row = (long) Math.floor(v);
    return tile == Tile.HEXAGON ? hexagonAt(u, v, row) : triangleAt(u, v, row);
  }

  /**
   * The hexagon with the nearest centre, which lies in the row below the point or the one above.
   */
  private static Cell hexagonAt(double u, double v, long below) {
    Cell lower = new Cell(Math.round(u - shift(below)), below);
    Cell upper = new Cell(Math.round(u - shift(below + 1)), below + 1);
    return distance(lower, u, v) <= distance(upper, u, v) ? lower : upper;
  }

  private static double shift(long row) {
    return Math.floorMod(row, 2) / 2.0;
  }

  private static double distance(Cell hexagon, double u, double v) {
    double across = hexagon.column() + shift(hexagon.row()) - u;
    double up = (hexagon.row() - v) * PITCH;
    return across * across + up * up;
  }

  /** Each line of either slant that is crossed leads into the next triangle. */
  private static Cell triangleAt(double u, double v, long row) {
    return new Cell((long) Math.floor(u - v / 2) + (long) Math.floor(u + v / 2), row);
  }

  public Point centre(Cell cell) {
    return tile == Tile.HEXAGON
        ? point(cell.column() + shift(cell.row()), (double) cell.row())
        : point((cell.column() + 1) / 2.0, cell.row() + (pointsUp(cell) ? 1 : 2) / 3.0);
  }

  /** In order around the cell. */
  public List<Point> corners(Cell cell) {
    double v = (double) cell.row();
    if (tile == Tile.TRIANGLE) {
      double left = cell.column() / 2.0;
      double base = pointsUp(cell) ? v : v + 1;
      return List.of(
          point(left, base), point(left + 1, base), point(left + 0.5, pointsUp(cell) ? v + 1 : v));
    }
    double u = cell.column() + shift(cell.row());
    double third = 1 / 3.0;
    return List.of(
        point(u, v + 2 * third),
        point(u + 0.5, v + third),
        point(u + 0.5, v - third),
        point(u, v - 2 * third),
        point(u - 0.5, v - third),
        point(u - 0.5, v + third));
  }

  private static boolean pointsUp(Cell cell) {
    return (cell.column() + cell.row()) % 2 == 0;
  }

  private Point point(double u, double v) {
    return new Point(u * width, v * PITCH * height);
  }
}
