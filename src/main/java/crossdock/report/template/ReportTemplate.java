package crossdock.report.template;

import crossdock.record.DataException;
import crossdock.record.RecordSource;
import crossdock.record.Scratch;
import crossdock.record.Shape;
import crossdock.record.UsageException;
import crossdock.report.Block;
import crossdock.report.Document;
import crossdock.report.Paper;
import crossdock.schema.Descriptor;
import crossdock.schema.Schema;
import crossdock.transform.DeclaredFields;
import crossdock.transform.FieldPath;
import crossdock.transform.expression.Formula;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a report shows of some records. Any number of threads may share it. */
public final class ReportTemplate {
  private final Front front;
  private final List<Computed> computed;
  private final List<Section> sections;
  private final Set<String> skipped;

  /** What a template says of the report as a whole. */
  record Front(String name, String title, Locale locale, Paper paper, @Nullable Schema schema) {}

  /** A field that is added to each record before the blocks see it. */
  record Computed(String name, Formula formula, Descriptor place) {}

  ReportTemplate(
      Front front, List<Computed> computed, List<Section> sections, Set<String> skipped) {
    this.front = front;
    this.computed = computed;
    this.sections = sections;
    this.skipped = skipped;
  }

  public String name() {
    return front.name();
  }

  /** The schema that the records must be held against first, if it names one. */
  public Optional<Schema> schema() {
    return Optional.ofNullable(front.schema());
  }

  /**
   * This template without the blocks of some names or kinds, which stand between commas.
   *
   * @throws UsageException for one that no block has
   */
  public ReportTemplate without(String names) {
    List<String> known =
        sections.stream().flatMap(each -> each.names().stream()).distinct().toList();
    Set<String> all = new HashSet<>(skipped);
    for (String name : names.split(",", -1)) {
      if (!name.isBlank() && !known.contains(name.strip())) {
        throw UsageException.unknown("block to skip", name.strip(), known);
      }
      all.add(name.strip());
    }
    return new ReportTemplate(front, computed, sections, all);
  }

  private List<Section> shown() {
    return sections.stream().filter(each -> Collections.disjoint(each.names(), skipped)).toList();
  }

  /** Each field that must come with the records, with the places that name it. */
  private List<Map.Entry<String, Descriptor>> needs() {
    List<Map.Entry<String, Descriptor>> needs = new ArrayList<>();
    Set<String> own = new HashSet<>();
    for (Computed field : computed) {
      field.formula().fields().stream()
          .filter(name -> !own.contains(name))
          .forEach(name -> needs.add(Map.entry(name, field.place())));
      own.add(field.name());
    }
    shown().stream()
        .flatMap(section -> section.uses().entrySet().stream())
        .filter(
            use -> !own.contains(use.getKey()) && !own.contains(use.getKey().split("\\.", 2)[0]))
        .forEach(needs::add);
    return needs;
  }

  /**
   * Throws a {@link UsageException} that names each line which needs a field that cannot be there.
   */
  public void check(DeclaredFields fields) {
    refuse(name -> !fields.mayHave(name), fields.names().map(Shape::names).orElse(List.of()));
  }

  private void refuse(Predicate<String> missing, List<String> present) {
    List<String> known =
        Stream.concat(present.stream(), computed.stream().map(Computed::name)).distinct().toList();
    List<UsageException> mistakes =
        needs().stream()
            .filter(need -> missing.test(need.getKey()))
            .map(
                need ->
                    need.getValue().locate(UsageException.unknown("field", need.getKey(), known)))
            .toList();
    if (!mistakes.isEmpty()) {
      throw UsageException.all(mistakes);
    }
  }

  /**
   * Makes the document in one pass over the records.
   *
   * @throws DataException if the records do not suit the template
   */
  public Filled fill(RecordSource records, Scratch scratch) throws IOException {
    try (TemplatePass filling = new TemplatePass(computed, shown(), scratch)) {
      return fill(records, filling);
    }
  }

  private Filled fill(RecordSource records, TemplatePass filling) throws IOException {
    List<FieldPath> unseen =
        new ArrayList<>(FieldPath.all(needs().stream().map(Map.Entry::getKey).distinct().toList()));
    List<String> present = new ArrayList<>();
    ofInput(() -> check(DeclaredFields.of(records.outline())));
    long count =
        records.forEach(
            record -> {
              if (present.isEmpty()) {
                present.addAll(record.shape().names());
              }
              unseen.removeIf(path -> path.find(record) != null);
              filling.add(record);
            });
    List<Block> blocks = List.of(new Block.Paragraph("There are no records."));
    if (count > 0) {
      // Any record may lack a field, but one that none has is a slip, unless the schema declares
      // it.
      unseen.removeIf(
          path -> schema().flatMap(each -> each.field(path.name().split("\\.", 2)[0])).isPresent());
      ofInput(() -> refuse(name -> unseen.contains(new FieldPath(name)), present));
      blocks = filling.blocks();
    }
    return new Filled(new Document(front.title(), front.locale(), front.paper(), blocks), count);
  }

  /** A document, and the number of records that it was made of. */
  public record Filled(Document document, long records) {}

  /** With another input the template might have worked. */
  private static void ofInput(Runnable check) {
    try {
      check.run();
    } catch (UsageException e) {
      throw DataException.all(
          e.mistakes().stream().map(each -> new DataException(each.describe())).toList());
    }
  }
}
