package crossdock.camel.records;

import crossdock.camel.body.SplitParts;
import crossdock.convert.MappedDocument;
import crossdock.record.Outline;
import crossdock.record.UsageException;
import crossdock.schema.Schema;
import crossdock.transform.DeclaredFields;
import crossdock.transform.PreparedStep;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the body at one place in a route, without any data.
 *
 * @param fields those of its records, if it is records or parts
 * @param steps the names of the steps before that place, or null if there may be others
 */
public record Flow(Body body, DeclaredFields fields, @Nullable List<String> steps) {
  private static final DeclaredFields UNDECLARED = DeclaredFields.of(Outline.UNDECLARED);

  /** After a step that may have made anything of the body. */
  public static final Flow UNKNOWN = new Flow(Body.UNKNOWN, UNDECLARED, null);

  /** At the start of a route that takes files or requests. */
  public static final Flow INPUT = new Flow(Body.BYTES, UNDECLARED, List.of());

  /** What a body can be. */
  public enum Body {
    UNKNOWN,
    BYTES,
    RECORDS,
    PARTS,
    /** What a map gives whose document is a mapping. */
    DOCUMENT
  }

  /** Throws a {@link UsageException} if the body cannot be records. */
  Flow requireRecords(String operation) {
    if (body == Body.BYTES) {
      throw new UsageException(
          "records:" + operation + " needs records (put records:read before it)");
    }
    if (body == Body.DOCUMENT) {
      throw MappedDocument.onlyWritten();
    }
    if (body == Body.PARTS) {
      throw SplitParts.notYetSplit();
    }
    return this;
  }

  /** After a step that makes records of its own, of which nothing is known yet. */
  Flow making(String step) {
    return after(step, Body.RECORDS, UNDECLARED);
  }

  Flow checkedBy(@Nullable Schema schema) {
    return schema == null ? this : after("schema", Body.RECORDS, DeclaredFields.of(schema));
  }

  Flow through(PreparedStep step) {
    requireRecords(step.name());
    if (steps != null) {
      step.checkOrder(steps);
    }
    Body made = step.splitting().isPresent() ? Body.PARTS : Body.RECORDS;
    return after(step.name(), step.makesDocument() ? Body.DOCUMENT : made, step.follow(fields));
  }

  Flow written() {
    return after("write", Body.BYTES, UNDECLARED);
  }

  private Flow after(String step, Body newBody, DeclaredFields newFields) {
    return new Flow(
        newBody,
        newFields,
        steps == null ? null : Stream.concat(steps.stream(), Stream.of(step)).toList());
  }
}
