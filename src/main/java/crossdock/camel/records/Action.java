package crossdock.camel.records;

import crossdock.record.UsageException;
import org.apache.camel.Processor;

/** A {@code records:} operation with its options settled. Any number of threads may share it. */
public interface Action extends Processor {
  /**
   * What is known of the body after it. This touches no data and connects to nothing.
   *
   * @throws UsageException if it can never work on such a body
   */
  Flow follow(Flow before);
}
