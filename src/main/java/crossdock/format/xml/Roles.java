package crossdock.format.xml;

import crossdock.record.DataRecord;
import crossdock.record.ListValue;
import crossdock.record.Scalar;
import crossdock.record.Shape;
import crossdock.record.ShapeCache;
import crossdock.record.TextValue;
import crossdock.record.Value;
import java.util.ArrayList;
import java.util.List;

/**
 * Decides what each field of a record becomes. A field whose name asks for something that its value
 * cannot be, such as an attribute that holds a list, becomes an element with an escaped name.
 */
final class Roles {
  private final XmlStyle style;
  private final ShapeCache<Plan> plans = new ShapeCache<>(this::plan);

  enum Role {
    DECLARATION,
    ATTRIBUTE,
    TEXT,
    CONTENT,
    ELEMENT
  }

  /** The roles that names ask for, and whether those are all elements. */
  private record Plan(List<Role> asked, boolean plain) {}

  Roles(XmlStyle style) {
    this.style = style;
  }

  /** Whether the record has fields, and all their names ask to be elements. */
  boolean areElements(DataRecord record) {
    return record.size() > 0 && plans.get(record.shape()).plain();
  }

  List<Role> of(DataRecord record) {
    Plan plan = plans.get(record.shape());
    if (plan.plain()) {
      return plan.asked();
    }
    List<Role> roles = new ArrayList<>();
    int inside = 0;
    for (int i = 0; i < record.size(); i++) {
      Role asked = plan.asked().get(i);
      Role role = fits(asked, record.name(i), record.value(i)) ? asked : Role.ELEMENT;
      inside += role == Role.DECLARATION || role == Role.ATTRIBUTE ? 0 : 1;
      roles.add(role);
    }
    if (inside > 1) {
      // Text beside elements would be read back as #content.
      roles.replaceAll(role -> role == Role.TEXT || role == Role.CONTENT ? Role.ELEMENT : role);
    }
    return roles;
  }

  /** The prefix that a declaration's field binds; empty for the default namespace. */
  static String declaredPrefix(String field) {
    return field.equals(XmlMarkers.DECLARATION) ? "" : XmlNames.local(field);
  }

  private Plan plan(Shape shape) {
    List<Role> asked = shape.names().stream().map(name -> askedFor(name, shape)).toList();
    return new Plan(asked, asked.stream().allMatch(role -> role == Role.ELEMENT));
  }

  private Role askedFor(String name, Shape shape) {
    if (name.equals(XmlMarkers.DECLARATION) || name.startsWith(XmlMarkers.DECLARATION + ":")) {
      return name.endsWith(":") ? Role.ELEMENT : Role.DECLARATION;
    }
    if (name.equals(XmlMarkers.TEXT)) {
      return Role.TEXT;
    }
    if (name.equals(XmlMarkers.CONTENT)) {
      return Role.CONTENT;
    }
    boolean chosen =
        style.wantsAttribute(name)
            && !name.equals("xmlns")
            && shape.indexOf(XmlMarkers.ATTRIBUTE + name) < 0;
    return chosen || name.startsWith(XmlMarkers.ATTRIBUTE) ? Role.ATTRIBUTE : Role.ELEMENT;
  }

  private static boolean fits(Role role, String name, Value value) {
    return switch (role) {
      case DECLARATION ->
          value instanceof TextValue uri && XmlMarkers.canBind(declaredPrefix(name), uri.text());
      case ATTRIBUTE -> value instanceof Scalar;
      case TEXT -> value instanceof Scalar text && !XmlMarkers.isLayout(text.text());
      case CONTENT -> value instanceof ListValue list && alternates(list.items());
      case ELEMENT -> true;
    };
  }

  /** Whether these are elements, each a record of one field, and texts that do not touch. */
  private static boolean alternates(List<Value> parts) {
    boolean afterText = false;
    boolean anyElement = false;
    for (Value part : parts) {
      if (part instanceof DataRecord element && element.size() == 1) {
        anyElement = true;
        afterText = false;
      } else if (part instanceof TextValue text && !text.text().isEmpty() && !afterText) {
        afterText = true;
      } else {
        return false;
      }
    }
    return anyElement;
  }
}
