package crossdock.format.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import crossdock.convert.Target;
import crossdock.format.Declaration;
import crossdock.format.Format;
import crossdock.format.Formats;
import crossdock.format.Option;
import crossdock.format.Options;
import crossdock.format.ReadableFormat;
import crossdock.format.WritableFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/**
 * The checks that every format must pass. Which of them apply follows from the format's declaration
 * and from whether it reads and writes, so a plug-in's test can run them as well.
 */
public final class Conformance {
  private Conformance() {}

  public static Stream<DynamicTest> of(Formats formats, Format format) {
    Subject subject = new Subject(formats, format);
    boolean reads = format instanceof ReadableFormat;
    boolean writes = format instanceof WritableFormat;
    Map<String, Runnable> checks = new LinkedHashMap<>();
    checks.put("declares itself in full", () -> declaresItself(subject));
    if (writes) {
      checks.putAll(new WritingChecks(subject).all());
    }
    if (reads) {
      checks.putAll(new BadInputChecks(subject).ofAnyReader());
    }
    if (reads && writes) {
      checks.putAll(new RoundTripChecks(subject).all());
      checks.putAll(new BadInputChecks(subject).ofOwnOutput());
    }
    return checks.entrySet().stream()
        .map(check -> dynamicTest(format.name() + " " + check.getKey(), () -> run(format, check)));
  }

  /** Names the format in a failure, which the build's summary would not. */
  private static void run(Format format, Map.Entry<String, Runnable> check) {
    try {
      check.getValue().run();
    } catch (RuntimeException | AssertionError e) {
      throw new AssertionError(format.name() + " " + check.getKey() + ": " + e.getMessage(), e);
    }
  }

  private static void declaresItself(Subject subject) {
    Declaration declared = subject.declaration();
    assertThat(declared.name()).matches("[a-z][a-z0-9-]*");
    assertThat(declared.summary()).isNotBlank().doesNotContain("\n");
    assertThat(declared.extensions()).isNotEmpty().allMatch(each -> each.matches("[a-z][a-z0-9]*"));
    assertThat(declared.mediaTypes())
        .isNotEmpty()
        .allMatch(each -> each.matches("[a-z]+/[^A-Z ]+"));
    if (subject.format() instanceof ReadableFormat format) {
      assertWellDeclared(format.readOptions());
    }
    if (subject.format() instanceof WritableFormat format) {
      assertWellDeclared(Target.optionsOf(format));
    }
  }

  private static void assertWellDeclared(List<Option<?>> options) {
    assertThat(options.stream().map(Option::name)).doesNotHaveDuplicates();
    for (Option<?> option : options) {
      assertThat(option.name()).matches("[a-z][A-Za-z]*");
      assertThat(option.help()).isNotBlank().doesNotContain("\n");
      if (option.defaultText().isPresent()) {
        assertThat(Options.check("option", options, Map.of()).get(option)).isNotNull();
      }
    }
  }
}
