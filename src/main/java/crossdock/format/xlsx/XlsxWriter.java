package crossdock.format.xlsx;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import crossdock.format.NonClosingStream;
import crossdock.format.Writing;
import crossdock.format.sheet.SheetOptions;
import crossdock.format.table.FlatTable;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Messages;
import crossdock.record.NullValue;
import crossdock.record.Outline;
import crossdock.record.RecordSource;
import crossdock.record.RecordWriter;
import crossdock.record.Scalar;
import crossdock.record.Shape;
import crossdock.record.Shapes;
import crossdock.record.UsageException;
import crossdock.record.Value;
import crossdock.spill.RecordSpool;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/** Writes a workbook: one sheet as its records come, or several from records that wait on disk. */
final class XlsxWriter implements RecordWriter {
  private static final int QUICK_LEVEL = 2;
  private static final int MOST_SHEETS = 1000;

  private final Writing writing;
  private final ZipOutputStream zip;
  private final StyleTable looks = new StyleTable();
  private final @Nullable String partField;
  private final Map<String, RecordSpool> parts = new LinkedHashMap<>();
  private final Shapes shapes = new Shapes();

  /** Null if there are to be several. */
  private final @Nullable SheetWriter only;

  XlsxWriter(Writing writing) throws IOException {
    String name = writing.options().get(XlsxFormat.WRITTEN_SHEET);
    this.writing = writing;
    this.partField = writing.options().given(XlsxFormat.SHEET_BY).orElse(null);
    if (partField != null && writing.options().given(XlsxFormat.WRITTEN_SHEET).isPresent()) {
      throw new UsageException("sheetBy names the sheets, so sheet cannot be given with it");
    }
    boolean several = partField != null || name.equals(SheetOptions.EVERY_SHEET);
    this.zip =
        new ZipOutputStream(
            new BufferedOutputStream(new NonClosingStream(writing.out()), 64 * 1024), UTF_8);
    zip.setLevel(QUICK_LEVEL);
    this.only = several ? null : sheet(writing.records(), 1);
    if (!several) {
      addContents(List.of(name));
    }
  }

  private SheetWriter sheet(RecordSource records, int number) throws IOException {
    return new SheetWriter(FlatTable.of(records, writing.limits()), number, zip, looks);
  }

  @Override
  public void write(DataRecord record) throws IOException {
    if (only != null) {
      only.write(record);
      return;
    }
    parts
        .computeIfAbsent(partOf(record), name -> new RecordSpool(writing.scratch()))
        .add(partField == null ? withoutType(record) : record);
    if (parts.size() > MOST_SHEETS) {
      throw new DataException("there would be more than " + Messages.count(MOST_SHEETS, "sheet"))
          .advise("split the records into several files");
    }
  }

  private String partOf(DataRecord record) {
    Value value = record.value(partField == null ? DataRecord.TYPE_FIELD : partField);
    if (value instanceof Scalar scalar) {
      return scalar.text();
    }
    if (partField != null
        && value != NullValue.NULL
        && (value != null || isAlwaysAbsent(partField))) {
      throw new DataException("it must be a single value, to name a sheet").inField(partField);
    }
    return partField == null ? requireNonNullElse(record.type(), "") : "";
  }

  private boolean isAlwaysAbsent(String field) {
    Shape declared = writing.records().outline().fields();
    return declared != null && declared.indexOf(field) < 0;
  }

  private DataRecord withoutType(DataRecord record) {
    int index = record.shape().indexOf(DataRecord.TYPE_FIELD);
    if (index < 0) {
      return record;
    }
    List<String> names = new ArrayList<>(record.shape().names());
    List<Value> values = new ArrayList<>(record.values());
    names.remove(index);
    values.remove(index);
    return record.withFields(shapes.of(names), values);
  }

  @Override
  public void finish() throws IOException {
    if (only != null) {
      only.finish();
    } else {
      writeParts();
    }
    addPart(zip, "xl/styles.xml", looks.toXml());
    zip.close();
  }

  private void writeParts() throws IOException {
    if (parts.isEmpty()) {
      parts.put("", new RecordSpool(writing.scratch()));
    }
    addContents(SheetNames.of(parts.keySet(), writing.findings()));
    int number = 0;
    for (RecordSpool part : parts.values()) {
      RecordSource records = part.records(new Outline(null, false, false));
      SheetWriter sheet = sheet(records, ++number);
      records.forEach(sheet::write);
      sheet.finish();
    }
  }

  private void addContents(List<String> names) throws IOException {
    StringBuilder types = new StringBuilder();
    StringBuilder sheets = new StringBuilder();
    StringBuilder relations = new StringBuilder();
    for (int number = 1; number <= names.size(); number++) {
      StringBuilder name = new StringBuilder();
      Escapes.encode(names.get(number - 1), name);
      types.append(XlsxTemplate.part("sheet-type.xml", number));
      sheets.append(
          XlsxTemplate.fill("<sheet name='%s' sheetId='%s' r:id='rId%2$s'/>", name, number));
      relations.append(XlsxTemplate.part("sheet.rels", number));
    }
    addPart(zip, "[Content_Types].xml", XlsxTemplate.part("content-types.xml", types));
    addPart(zip, "_rels/.rels", XlsxTemplate.part("package.rels"));
    addPart(zip, "xl/workbook.xml", XlsxTemplate.part("workbook.xml", sheets));
    addPart(
        zip,
        "xl/_rels/workbook.xml.rels",
        XlsxTemplate.part("workbook.rels", relations, names.size() + 1));
  }

  /** Starts a part, to which more may be written. */
  static void addPart(ZipOutputStream zip, String name, String xml) throws IOException {
    ZipEntry entry = new ZipEntry(name);
    entry.setTimeLocal(LocalDateTime.of(2000, 1, 1, 0, 0));
    zip.putNextEntry(entry);
    zip.write(xml.getBytes(UTF_8));
  }
}
