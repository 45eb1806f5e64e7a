package crossdock.transform.map;

import crossdock.record.DataException;
import crossdock.record.UsageException;
import crossdock.record.Value;
import crossdock.transform.expression.Evaluation;
import crossdock.transform.expression.Formula;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * An expression of a map, whose faults name its line.
 *
 * @param target the path of the output's field that it is for; empty if there is none
 */
record PlacedFormula(Formula formula, String file, long line, String target) {
  Value value(Evaluation at) {
    try {
      return formula.value(at);
    } catch (DataException e) {
      throw placed(e);
    }
  }

  boolean holds(Evaluation at) {
    try {
      return formula.holds(at);
    } catch (DataException e) {
      throw placed(e);
    }
  }

  void forEach(Evaluation at, Consumer<Value> visitor) {
    try {
      formula.forEach(at, visitor);
    } catch (DataException e) {
      throw placed(e);
    }
  }

  DataException placed(DataException fault) {
    if (fault.field() == null && !target.isEmpty()) {
      fault.inField(target);
    }
    return fault.byRule(Path.of(file).getFileName() + " line " + line);
  }

  UsageException mistake(String reason) {
    return new UsageException(reason).at(file, line);
  }
}
