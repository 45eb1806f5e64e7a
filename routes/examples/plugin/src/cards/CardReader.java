package cards;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.format.Limits;
import crossdock.format.document.ReadAhead;
import crossdock.format.document.RecordGauge;
import crossdock.format.text.TextInput;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Position;
import crossdock.record.RecordReader;
import crossdock.record.Shapes;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.io.IOException;
import java.io.LineNumberReader;
import java.net.URLDecoder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One pass over the cards. It holds one at a time, within the limits. */
final class CardReader implements RecordReader {
  private final ReadAhead bounded;
  private final LineNumberReader lines;
  private final RecordGauge gauge;
  private final Shapes shapes = new Shapes();
  private String line = "";

  CardReader(TextInput text, Limits limits) throws IOException {
    bounded = new ReadAhead(text.openReader(), limits);
    lines = new LineNumberReader(bounded);
    gauge = new RecordGauge(limits);
  }

  @Override
  public DataRecord next() throws IOException {
    try {
      while (line != null && line.isEmpty()) {
        advance();
      }
      return line == null ? null : readCard();
    } catch (DataException e) {
      throw e.at(Position.line(lines.getLineNumber()));
    }
  }

  private DataRecord readCard() throws IOException {
    if (!line.equals(CardsFormat.START)) {
      throw new DataException("a card must start with " + CardsFormat.START);
    }
    int first = lines.getLineNumber();
    Map<String, Value> fields = new LinkedHashMap<>();
    gauge.startRecord();
    for (advance(); line != null && !line.isEmpty(); advance()) {
      String[] sides = line.split("=", 2);
      if (sides.length < 2 || fields.put(decode(sides[0]), TextValue.of(decode(sides[1]))) != null) {
        throw new DataException("each line of a card must be name=value, with a name of its own");
      }
      gauge.addField(line, fields.size());
    }
    return DataRecord.of(
        shapes.of(List.copyOf(fields.keySet())),
        List.copyOf(fields.values()),
        Position.lines(first, first + fields.size()));
  }

  private void advance() throws IOException {
    line = lines.readLine();
    bounded.tokenTaken();
  }

  private static String decode(String text) {
    if (text.replaceAll("%[0-7]\\p{XDigit}", "").contains("%")) {
      throw new DataException("a percent sign must start an escape").advise("write it as %25");
    }
    return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
  }

  @Override
  public void close() throws IOException {
    lines.close();
  }
}
