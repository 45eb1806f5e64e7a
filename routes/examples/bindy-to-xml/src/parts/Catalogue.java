package parts;

import com.fasterxml.jackson.annotation.JsonRootName;
import com.fasterxml.jackson.dataformat.xml.annotation.JacksonXmlElementWrapper;
import java.util.List;

/** The root of the document. */
@JsonRootName("catalogue")
public class Catalogue {
  @JacksonXmlElementWrapper(useWrapping = false)
  public List<Part> part;

  /** Bindy gives a list, or just the part if a file has only one. */
  public static Catalogue of(Object read) {
    Catalogue catalogue = new Catalogue();
    List<?> parts = read instanceof List<?> several ? several : List.of(read);
    catalogue.part = parts.stream().map(Part.class::cast).toList();
    return catalogue;
  }
}
