package crossdock.report.template;

import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Position;
import crossdock.record.Scratch;
import crossdock.record.Value;
import crossdock.report.Block;
import crossdock.transform.Assignment;
import crossdock.transform.expression.Formula;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** One pass of records through the sections of a template. */
final class TemplatePass implements Closeable {
  private final List<ReportTemplate.Computed> computed;
  private final List<Assignment> assignments;
  private final List<Section> sections;
  private final List<RowCollector> tallies;

  TemplatePass(List<ReportTemplate.Computed> computed, List<Section> sections, Scratch scratch) {
    this.computed = computed;
    this.assignments =
        computed.stream().map(field -> new Assignment(List.of(field.name()))).toList();
    this.sections = sections;
    this.tallies =
        sections.stream().map(section -> section.content().selection().start(scratch)).toList();
  }

  void add(DataRecord given) throws IOException {
    DataRecord record = given;
    for (int i = 0; i < computed.size(); i++) {
      record = assignments.get(i).apply(record, List.of(value(computed.get(i), record)));
    }
    for (int i = 0; i < sections.size(); i++) {
      Formula where = sections.get(i).where();
      if (where == null || where.holds(record)) {
        tallies.get(i).add(record);
      }
    }
  }

  private static Value value(ReportTemplate.Computed field, DataRecord record) {
    try {
      return field.formula().value(record);
    } catch (DataException e) {
      throw e.field() == null ? e.inField(field.name()) : e;
    }
  }

  List<Block> blocks() throws IOException {
    List<Block> blocks = new ArrayList<>();
    for (int i = 0; i < sections.size(); i++) {
      try {
        blocks.addAll(sections.get(i).blocks(tallies.get(i).finish()));
      } catch (DataException e) {
        // No one record is to blame, so the block is named.
        throw e.position().equals(Position.UNKNOWN)
            ? new DataException(sections.get(i).place().mistake(e.describe()).describe(), e)
            : e;
      }
    }
    return blocks;
  }

  @Override
  public void close() throws IOException {
    for (RowCollector tally : tallies) {
      tally.close();
    }
  }
}
