package crossdock.objects;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.util.ClassUtil;
import java.util.Map;

/** What records call users' classes. */
final class TypeNames {
  private static final ClassValue<Boolean> TYPED =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          boolean container =
              Map.class.isAssignableFrom(type) || JsonNode.class.isAssignableFrom(type);
          boolean named =
              type.isAnnotationPresent(JsonTypeName.class)
                  || ClassUtil.findRawSuperTypes(type, null, false).stream()
                      .anyMatch(above -> !isBuiltIn(above));
          return named
              && !container
              && !isBuiltIn(type)
              && !type.isAnonymousClass()
              && !hasOwnTypeInfo(type);
        }
      };

  private TypeNames() {}

  static String of(Class<?> type) {
    JsonTypeName given = type.getAnnotation(JsonTypeName.class);
    return given == null || given.value().isEmpty() ? type.getSimpleName() : given.value();
  }

  /**
   * Whether its records carry its name: it is given one, or is one of a user's family of classes.
   */
  static boolean isTyped(Class<?> type) {
    return TYPED.get(type);
  }

  /** Whether Jackson's annotations say how its subclasses are told apart. */
  static boolean hasOwnTypeInfo(Class<?> type) {
    return type.isAnnotationPresent(JsonTypeInfo.class)
        || ClassUtil.findRawSuperTypes(type, null, false).stream()
            .anyMatch(above -> above.isAnnotationPresent(JsonTypeInfo.class));
  }

  static boolean isBuiltIn(Class<?> type) {
    return type.isPrimitive()
        || type.getName().startsWith("java.")
        || type.getName().startsWith("javax.");
  }
}
