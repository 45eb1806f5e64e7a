package crossdock.format.csv;

import com.google.auto.service.AutoService;
import crossdock.format.Format;
import java.util.List;

/** Tab-separated values. */
@AutoService(Format.class)
public final class TsvFormat extends DelimitedFormat {
  public TsvFormat() {
    super(
        Delimiter.TAB,
        "Tab-separated values",
        List.of("tsv", "tab"),
        List.of("text/tab-separated-values"));
  }
}
