package crossdock.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * Holds an output against the orders that were generated: every name and value, in order. It reads
 * with Jackson, FastCSV, the JDK's XML parser and DuckDB, and throws at the first difference.
 */
final class Agreement {
  private static final Set<String> NOT_TEXT = Set.of("order_id", "quantity", "unit_price", "paid");

  /** What an output is, and so how it is read. */
  enum Kind {
    JSON("jsonl"),
    /** JSON in which the schema's numbers and booleans are not strings. */
    TYPED_JSON("jsonl"),
    CSV("csv"),
    XML("xml"),
    PARQUET("parquet");

    final String extension;

    Kind(String extension) {
      this.extension = extension;
    }
  }

  private final Iterator<List<String>> expected;
  private final List<String> names = new ArrayList<>();
  private final List<String> values = new ArrayList<>();
  private long records;

  private Agreement(Orders orders) {
    expected = orders.iterator();
  }

  static void check(Path file, Kind kind, Orders orders)
      throws IOException, SQLException, XMLStreamException {
    Agreement agreement = new Agreement(orders);
    try (InputStream in = Files.newInputStream(file)) {
      switch (kind) {
        case JSON -> agreement.json(in, Set.of());
        case TYPED_JSON -> agreement.json(in, NOT_TEXT);
        case CSV -> agreement.csv(in);
        case XML -> agreement.xml(in);
        case PARQUET -> agreement.parquet(file);
      }
    }
    if (agreement.records != orders.count()) {
      throw new IllegalStateException(
          file.getFileName() + " has " + agreement.records + " records, not " + orders.count());
    }
  }

  private void field(String name, String value) {
    names.add(name);
    values.add(value);
  }

  private void endRecord() {
    records++;
    List<String> order = expected.hasNext() ? expected.next() : List.of();
    if (!names.equals(Orders.FIELDS) || !values.equals(order)) {
      throw new IllegalStateException(
          "record " + records + " is " + names + " = " + values + ", not " + order);
    }
    names.clear();
    values.clear();
  }

  /** Takes lines or a list. */
  private void json(InputStream in, Set<String> notText) throws IOException {
    try (JsonParser json = new JsonFactory().createParser(in)) {
      for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
        if (token == JsonToken.END_OBJECT) {
          endRecord();
        } else if (token.isScalarValue()) {
          if ((token == JsonToken.VALUE_STRING) == notText.contains(json.currentName())) {
            throw new IllegalStateException(
                "record " + (records + 1) + " has the wrong type in " + json.currentName());
          }
          field(json.currentName(), json.getText());
        }
      }
    }
  }

  private void csv(InputStream in) throws IOException {
    try (CsvReader<NamedCsvRecord> csv = CsvReader.builder().ofNamedCsvRecord(in, UTF_8)) {
      for (NamedCsvRecord row : csv) {
        names.addAll(row.getHeader());
        values.addAll(row.getFields());
        endRecord();
      }
    }
  }

  private void xml(InputStream in) throws XMLStreamException {
    XMLStreamReader xml = XMLInputFactory.newDefaultFactory().createXMLStreamReader(in);
    xml.nextTag();
    while (xml.nextTag() == XMLStreamConstants.START_ELEMENT) {
      while (xml.nextTag() == XMLStreamConstants.START_ELEMENT) {
        field(xml.getLocalName(), xml.getElementText());
      }
      endRecord();
    }
  }

  private void parquet(Path file) throws SQLException {
    try (Connection duckDb = DriverManager.getConnection("jdbc:duckdb:");
        PreparedStatement query = duckDb.prepareStatement("SELECT * FROM read_parquet(?)")) {
      query.setString(1, file.toString());
      try (ResultSet rows = query.executeQuery()) {
        List<String> columns = new ArrayList<>();
        for (int i = 1; i <= rows.getMetaData().getColumnCount(); i++) {
          columns.add(rows.getMetaData().getColumnName(i));
        }
        while (rows.next()) {
          for (int i = 0; i < columns.size(); i++) {
            field(columns.get(i), rows.getString(i + 1));
          }
          endRecord();
        }
      }
    }
  }
}
