package crossdock.format;

import crossdock.record.Kind;
import java.util.List;
import java.util.Set;

/**
 * What a format says of itself.
 *
 * @param name the name that users type
 * @param summary one line for {@code crossdock formats}
 * @param extensions in lower case and without the dot; output gets the first
 * @param mediaTypes in lower case; output gets the first
 * @param keeps the kinds that come back as themselves. Other scalars come back as their text.
 */
public record Declaration(
    String name,
    String summary,
    List<String> extensions,
    List<String> mediaTypes,
    Set<Kind> keeps,
    Set<Trait> traits) {

  /** What sets a format apart, where the code around it must know. */
  public enum Trait {
    /** It is text in some charset, rather than bytes. */
    TEXT,
    /** It has its own place for a record's type, so it needs no {@code #type} field. */
    RECORD_TYPES,
    /** It is read and written only with a schema, which lays out its fields. */
    LAID_OUT
  }

  public Declaration {
    extensions = List.copyOf(extensions);
    mediaTypes = List.copyOf(mediaTypes);
    keeps = Set.copyOf(keeps);
    traits = Set.copyOf(traits);
  }

  public String extension() {
    return extensions.get(0);
  }

  public String mediaType() {
    return mediaTypes.get(0);
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }
}
