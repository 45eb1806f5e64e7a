package crossdock.format.document;

import crossdock.format.document.Tokens.Token;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A look through an input's first document: whether it is a wrapper, and which lists it holds. */
final class DocumentSurvey {
  private final NameSample lists = new NameSample();
  private @Nullable DocumentPath firstList;
  private boolean holdsOnlyOneList = true;
  private boolean soleObject;

  private DocumentSurvey() {}

  /** Stops at the first token unless that starts an object. */
  static DocumentSurvey of(Tokens.Opener input) throws IOException {
    DocumentSurvey survey = new DocumentSurvey();
    try (Tokens tokens = input.open()) {
      if (tokens.next() == Token.START_OBJECT) {
        survey.visitObject(tokens, new ArrayList<>());
        survey.soleObject = tokens.next() == Token.END_OF_INPUT;
      }
    }
    return survey;
  }

  private void visitObject(Tokens tokens, List<String> steps) throws IOException {
    long keys = 0;
    while (tokens.next() != Token.END) {
      keys++;
      steps.add(tokens.name());
      Token first = tokens.next();
      if (first == Token.START_OBJECT) {
        visitObject(tokens, steps);
      } else {
        if (first == Token.START_LIST) {
          noteList(new DocumentPath(steps));
        }
        tokens.skip(first);
      }
      steps.remove(steps.size() - 1);
    }
    holdsOnlyOneList &= keys == 1;
  }

  private void noteList(DocumentPath path) {
    lists.add(path.toString());
    if (firstList == null) {
      firstList = path;
    }
  }

  /** Whether the input is one object and nothing else. */
  boolean isSoleObject() {
    return soleObject;
  }

  /** The path of the list, if the input is a wrapper that holds nothing else. */
  Optional<DocumentPath> wrappedList() {
    return Optional.ofNullable(soleObject && holdsOnlyOneList ? firstList : null);
  }

  NameSample lists() {
    return lists;
  }
}
