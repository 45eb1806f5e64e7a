package crossdock;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import crossdock.record.Internal;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/**
 * Holds the types that {@code docs/java.md} calls API against the signatures that were promised.
 */
class ApiTest {
  private static final Path PROMISED = Path.of("src/test/resources/crossdock/api.txt");
  private static final Pattern OWN_TYPE = Pattern.compile("crossdock(?:\\.[a-z]+)+\\.[A-Z]\\w*");

  private static Stream<String> matches(Pattern pattern, String text) {
    return pattern.matcher(text).results().map(MatchResult::group);
  }

  private static List<String> documentedTypes() throws IOException {
    List<String> types = new ArrayList<>();
    String page = Files.readString(Path.of("docs/java.md"), UTF_8);
    for (String row : page.substring(page.indexOf("## What is API")).lines().toList()) {
      if (row.startsWith("| `crossdock.")) {
        List<String> names = matches(Pattern.compile("[\\w.]+"), row).toList();
        names.stream().skip(1).forEach(name -> types.add(names.get(0) + "." + name));
      }
    }
    return types;
  }

  private static Stream<String> signatures(Class<?> type) {
    if (!Modifier.isPublic(type.getModifiers())) {
      return Stream.of();
    }
    return Stream.of(
            Stream.of(type.toGenericString()),
            Stream.of(type.getGenericInterfaces())
                .map(above -> "public " + type.getName() + " is " + above.getTypeName()),
            Stream.of(type.getDeclaredFields()).map(Field::toGenericString),
            Stream.of(type.getDeclaredConstructors()).map(Constructor::toGenericString),
            Stream.of(type.getDeclaredMethods())
                .filter(
                    method -> !method.isSynthetic() && !method.isAnnotationPresent(Internal.class))
                .filter(method -> !method.getName().matches("equals|hashCode|toString"))
                .map(Method::toGenericString),
            Stream.of(type.getDeclaredClasses()).flatMap(ApiTest::signatures))
        .flatMap(each -> each)
        .filter(signature -> signature.startsWith("public "));
  }

  @Test
  void everyPromisedSignatureIsKeptAndEveryNewOneIsListed() throws Exception {
    List<String> types = documentedTypes();
    Set<String> current = new TreeSet<>();
    for (String type : types) {
      signatures(Class.forName(type))
          .filter(signature -> matches(OWN_TYPE, signature).allMatch(types::contains))
          .map(signature -> signature.substring("public ".length()).replace("java.lang.", ""))
          .forEach(current::add);
    }

    assertThat(current).as("what was promised").containsAll(Files.readAllLines(PROMISED, UTF_8));
    if (Boolean.getBoolean("rewrite")) {
      Files.writeString(PROMISED, String.join("\n", current) + "\n", UTF_8);
    }
    assertThat(Files.readAllLines(PROMISED, UTF_8))
        .as("promise what is new with: mvn -q -Dquick test -Dtest=ApiTest -Drewrite")
        .containsAll(current);
  }

  @Test
  void theExamplesUseOnlyTheApi() throws IOException {
    Set<String> used = new TreeSet<>();
    try (Stream<Path> files = Files.walk(Path.of("routes"))) {
      for (Path source : files.filter(file -> file.toString().endsWith(".java")).toList()) {
        matches(OWN_TYPE, Files.readString(source, UTF_8)).forEach(used::add);
      }
    }

    assertThat(used).isNotEmpty().isSubsetOf(documentedTypes());
  }
}
