package crossdock.format.xlsx;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Locale;

/** The fixed XML of a written workbook, with {@code %s} where values go. They must be escaped. */
final class XlsxTemplate {
  private XlsxTemplate() {}

  static String part(String resource, Object... values) {
    try (InputStream in = requireNonNull(XlsxTemplate.class.getResourceAsStream(resource))) {
      return fill(new String(in.readAllBytes(), UTF_8), values);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Single quotes in the template become the double ones that simple readers look for. */
  static String fill(String template, Object... values) {
    return String.format(Locale.ROOT, template.replace('\'', '"'), values);
  }
}
