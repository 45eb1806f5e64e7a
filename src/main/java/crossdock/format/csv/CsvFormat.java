package crossdock.format.csv;

import com.google.auto.service.AutoService;
import crossdock.format.Format;
import java.util.List;

/** Comma-separated values. */
@AutoService(Format.class)
public final class CsvFormat extends DelimitedFormat {
  public CsvFormat() {
    super(
        Delimiter.COMMA,
        "Comma-separated values, and any other delimited table",
        List.of("csv"),
        List.of("text/csv", "application/csv"));
  }
}
