package crossdock.console.view;

import java.time.Instant;

/**
 * What every page is given.
 *
 * @param operator who is signed in; empty if nobody is
 */
public record Frame(String operator, long deadLetters, Instant now) {}
