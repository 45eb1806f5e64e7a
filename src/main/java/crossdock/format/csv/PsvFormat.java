package crossdock.format.csv;

import com.google.auto.service.AutoService;
import crossdock.format.Format;
import java.util.List;

/** Pipe-separated values. */
@AutoService(Format.class)
public final class PsvFormat extends DelimitedFormat {
  public PsvFormat() {
    super(Delimiter.PIPE, "Pipe-separated values", List.of("psv"), List.of("text/x-psv"));
  }
}
