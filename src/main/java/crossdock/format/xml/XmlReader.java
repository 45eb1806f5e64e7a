package crossdock.format.xml;

import crossdock.format.xml.XmlEvents.Event;
import crossdock.record.DataException;
import crossdock.record.DataRecord;
import crossdock.record.Position;
import crossdock.record.RecordReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One pass over the elements at a path, each of which is a record. */
final class XmlReader implements RecordReader {
  private final XmlEvents events;
  private final XmlPath path;
  private final ElementReader elements;
  private final List<String> tags = new ArrayList<>();
  private final List<Long> offsets = new ArrayList<>();
  private String root = "";

  XmlReader(XmlInput input, XmlPath path, XmlSurvey.Result survey) throws IOException {
    this.events = input.open();
    this.path = path;
    this.elements = new ElementReader(events, survey, input.limits());
  }

  @Override
  public @Nullable DataRecord next() throws IOException {
    for (Event event = events.next(); event != Event.END_OF_INPUT; event = events.next()) {
      if (event == Event.START) {
        if (tags.isEmpty()) {
          root = events.name();
        }
        tags.add(events.parser().getPrefixedName());
        if (path.matches(tags)) {
          tags.remove(tags.size() - 1);
          return readRecord();
        }
        offsets.add(events.offset());
      } else if (event == Event.END) {
        offsets.remove(offsets.size() - 1);
        tags.remove(tags.size() - 1);
      }
    }
    return null;
  }

  /** The tags of the elements around the latest record, from the root. */
  List<String> openTags() {
    return List.copyOf(tags);
  }

  /** The offset of one of those elements, from 1 for the root; 0 if there is no such one. */
  long offsetAt(int depth) {
    return depth < 1 || depth > offsets.size() ? 0 : offsets.get(depth - 1);
  }

  private DataRecord readRecord() throws IOException {
    Position.InText start = events.start();
    String type = RecordElementSummary.typeOf(events, root);
    try {
      return elements.readRecord().withType(type).at(events.spanFrom(start));
    } catch (DataException e) {
      throw e.at(events.start());
    }
  }

  @Override
  public void close() throws IOException {
    events.close();
  }
}
