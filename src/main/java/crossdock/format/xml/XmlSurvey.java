package crossdock.format.xml;

import crossdock.format.Findings;
import crossdock.format.Limits;
import crossdock.format.Limits.Limit;
import crossdock.format.document.NameSample;
import crossdock.format.document.PathHints;
import crossdock.format.xml.XmlEvents.Event;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A pass over a whole document that settles its records, and what is a list or mixed in them. */
final class XmlSurvey {
  /** Each type of record counts its own repeats until the records are known. */
  private static final int REPEATS_A_FIELD = 4;

  private static final int SIZE_OF_NAME = 16;

  /** Up to here, even the deepest document keeps too few names to be worth counting. */
  private static final int MANY_NAMES = 200;

  private final @Nullable XmlPath given;
  private final List<XmlCarry.Source> carried;
  private final Limits limits;
  private final List<OpenElement> open = new ArrayList<>();
  private final List<String> tags = new ArrayList<>();
  private final List<RecordContainer> containers = new ArrayList<>();
  private final Map<Repeats.Child, BitSet> parentDepths = new HashMap<>();
  private final Set<String> mixed = new HashSet<>();
  private final RecordElementSummary matched = new RecordElementSummary();
  private final NameSample leftOut = new NameSample();

  /** The depth of the open element that the given path matched, or 0. */
  private int recordDepth;

  /**
   * What a survey found.
   *
   * @param path null if the document is empty
   * @param mixed the names of the elements that somewhere hold both text and elements
   * @param listed whether the records stand in an element that is named for them
   */
  record Result(
      @Nullable XmlPath path,
      RecordElementSummary tally,
      Repeats repeats,
      Set<String> mixed,
      boolean listed) {}

  private XmlSurvey(@Nullable XmlPath given, List<String> carried, Limits limits) {
    this.given = given;
    this.carried = carried.stream().map(XmlCarry.Source::new).toList();
    this.limits = limits;
  }

  /** Finds the records itself if no path is given. */
  static Result of(XmlInput input, @Nullable XmlPath given, List<String> carried, Findings findings)
      throws IOException {
    XmlSurvey survey = new XmlSurvey(given, carried, input.limits());
    try (XmlEvents events = input.open()) {
      survey.visit(events);
      if (events.passedDeclarations()) {
        findings.remark("passed over the declarations in the DOCTYPE");
      }
    }
    Result result = survey.conclude();
    PathHints.remarkOnLeftOut(survey.leftOut, findings);
    return result;
  }

  private void visit(XmlEvents events) throws IOException {
    for (Event event = events.next(); event != Event.END_OF_INPUT; event = events.next()) {
      if (event == Event.START) {
        start(events);
      } else if (event == Event.END) {
        end(events);
      } else if (!open.isEmpty() && !events.parser().isWhiteSpace()) {
        open.get(open.size() - 1).addText();
      }
    }
  }

  private void start(XmlEvents events) {
    OpenElement element = new OpenElement(events);
    OpenElement parent = open.isEmpty() ? null : open.get(open.size() - 1);
    RecordContainer container = containerOfChildren();
    if (container != null) {
      container.tally().started(RecordElementSummary.typeOf(events, open.get(0).name()));
    }
    if (parent == null || (container != null && !parent.hasChildren())) {
      containers.add(new RecordContainer(element));
    } else if (container != null) {
      // With a second child it is no wrapper, so nothing below its first child is of use.
      containers.subList(open.size() + 1, containers.size()).clear();
    }
    if (parent != null && parent.namesKept() > MANY_NAMES) {
      checkNamesKept(events);
    }
    open.add(element);
    tags.add(element.tag());
    if (given != null && recordDepth == 0 && given.matches(tags)) {
      recordDepth = open.size();
      matched.started(RecordElementSummary.typeOf(events, open.get(0).name()));
    }
  }

  private void checkNamesKept(XmlEvents events) {
    long names = open.stream().mapToLong(OpenElement::namesKept).sum();
    if (names * SIZE_OF_NAME > limits.of(Limit.RECORD_SIZE)) {
      throw limits.exceeded(Limit.RECORD_SIZE).at(events.start());
    }
  }

  private void end(XmlEvents events) {
    int depth = open.size();
    OpenElement element = open.remove(depth - 1);
    tags.remove(depth - 1);
    if (depth > 1) {
      open.get(depth - 2).childEnded(element);
    }
    RecordContainer container = containerOfChildren();
    if (container != null) {
      container.childEnded(element);
    }
    if (given != null && recordDepth == 0) {
      leaveOut(element);
      return;
    }
    if (element.isMixed()) {
      mixed.add(element.name());
    }
    for (String child : element.repeatedFields()) {
      parentDepths
          .computeIfAbsent(new Repeats.Child(element.name(), child), key -> new BitSet())
          .set(given == null ? depth : depth - recordDepth + 1);
      if (parentDepths.size() / REPEATS_A_FIELD > limits.of(Limit.FIELDS)) {
        throw limits.exceeded(Limit.FIELDS).at(events.start());
      }
    }
    if (depth == recordDepth) {
      matched.ended(element);
      recordDepth = 0;
    }
  }

  /** The innermost open element, if it is a container. */
  private @Nullable RecordContainer containerOfChildren() {
    int last = open.size() - 1;
    if (last < 0 || last >= containers.size()) {
      return null;
    }
    RecordContainer container = containers.get(last);
    return container.element().equals(open.get(last)) ? container : null;
  }

  /** Notes what is not carried of an element that has just ended. */
  private void leaveOut(OpenElement element) {
    for (String name : element.attributes()) {
      if (!isCarried(element, name)) {
        leftOut.add(element.tag() + "/@" + name);
      }
    }
    if (element.hasText() && !isCarried(element, null)) {
      leftOut.add(element.tag());
    }
  }

  private boolean isCarried(OpenElement element, @Nullable String attribute) {
    if (carried.isEmpty()) {
      return false;
    }
    List<String> path = new ArrayList<>(tags);
    path.add(element.tag());
    return carried.stream().anyMatch(source -> source.takes(path, attribute));
  }

  private Result conclude() {
    if (matched.count() == 0 && (containers.isEmpty() || isEmpty(containers.get(0).element()))) {
      return new Result(null, matched, new Repeats(), mixed, false);
    }
    if (given != null) {
      return new Result(given, matched, repeatsOfRecordsAt(1), mixed, false);
    }
    RecordContainer container = containers.get(0);
    List<String> steps = new ArrayList<>(List.of(container.element().tag()));
    if (!container.holdsRecords()) {
      matched.started(container.element().name());
      return new Result(XmlPath.through(steps), matched, repeatsOfRecordsAt(1), mixed, false);
    }
    leaveOut(container.element());
    while (container.wraps(containers.get(steps.size()))) {
      container = containers.get(steps.size());
      steps.add(container.element().tag());
    }
    String firstRecord = containers.get(steps.size()).element().name();
    steps.add("*");
    return new Result(
        XmlPath.through(steps),
        container.tally(),
        repeatsOfRecordsAt(steps.size()),
        mixed,
        XmlMarkers.namesItsItems(container.element().name(), firstRecord));
  }

  private static boolean isEmpty(OpenElement root) {
    return root.isBare() && !root.hasText();
  }

  private Repeats repeatsOfRecordsAt(int depth) {
    Repeats repeats = new Repeats();
    parentDepths.forEach(
        (child, depths) -> {
          if (depths.get(depth)) {
            repeats.add(null, child.name());
          }
          if (depths.nextSetBit(depth + 1) >= 0) {
            repeats.add(child.parent(), child.name());
          }
        });
    return repeats;
  }
}
