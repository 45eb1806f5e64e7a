package cards;

import static java.nio.charset.StandardCharsets.UTF_8;

import crossdock.format.Writing;
import crossdock.format.table.FlatTable;
import crossdock.format.text.TextOutput;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.RecordWriter;
import java.io.IOException;
import java.util.List;

/** Writes each record as a card. Nested records and lists are flattened as in any table. */
final class CardWriter implements RecordWriter {
  private final FlatTable table;
  private final TextOutput out;

  CardWriter(Writing writing) throws IOException {
    table = FlatTable.of(writing.records(), writing.limits());
    out = TextOutput.of(writing);
  }

  @Override
  public void write(DataRecord record) throws IOException {
    StringBuilder card = new StringBuilder(CardsFormat.START).append('\n');
    List<String> values = table.texts(record);
    for (int i = 0; i < values.size(); i++) {
      String name = table.columns().name(i);
      if (name.equals(DataRecord.TYPE_FIELD) && values.get(i).isEmpty()) {
        continue;
      }
      String line = encode(name).replace("=", "%3D") + "=" + encode(values.get(i));
      try {
        out.check(line);
      } catch (DataException e) {
        throw e.inField(name);
      }
      card.append(line).append('\n');
    }
    out.write(card.append('\n').toString().getBytes(UTF_8));
  }

  private static String encode(String text) {
    return text.replace("%", "%25").replace("\n", "%0A").replace("\r", "%0D");
  }

  @Override
  public void finish() throws IOException {
    out.close();
  }
}
