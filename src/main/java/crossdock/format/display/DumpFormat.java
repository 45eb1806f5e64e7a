package crossdock.format.display;

import com.google.auto.service.AutoService;
import crossdock.format.Declaration;
import crossdock.format.Format;
import crossdock.format.Option;
import crossdock.format.WritableFormat;
import crossdock.format.Writing;
import crossdock.record.RecordWriter;
import java.util.List;
import java.util.Set;

/** Each record as it is held, for finding out why an input or a step gives what it does. */
@AutoService(Format.class)
public final class DumpFormat implements WritableFormat {
  private static final Declaration DECLARATION =
      new Declaration(
          "dump",
          "Each record's position, type and typed values, for diagnosis",
          List.of("txt", "dump"),
          List.of("text/plain"),
          Set.of(),
          Set.of(Declaration.Trait.TEXT, Declaration.Trait.RECORD_TYPES));

  @Override
  public Declaration declaration() {
    return DECLARATION;
  }

  @Override
  public List<Option<?>> writeOptions() {
    return List.of();
  }

  @Override
  public RecordWriter write(Writing writing) {
    return new DumpWriter(writing);
  }
}
