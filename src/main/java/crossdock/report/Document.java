package crossdock.report;

import java.util.List;
import java.util.Locale;

/**
 * A report that is ready to be written.
 *
 * @param locale the language of its text, and how the numbers on an axis are spelled
 */
public record Document(String title, Locale locale, Paper paper, List<Block> blocks) {}
