package crossdock.transform;

import crossdock.format.Findings;
import crossdock.record.Scratch;
import crossdock.transform.expression.CurrentInput;

/**
 * What a step is told of the one input that it is about to work on.
 *
 * @param fields those of the records that reach the step
 * @param findings takes the step's notices
 */
public record StepContext(
    CurrentInput input, DeclaredFields fields, Findings findings, Scratch scratch) {}
