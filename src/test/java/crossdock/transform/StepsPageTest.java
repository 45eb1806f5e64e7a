package crossdock.transform;

import static org.assertj.core.api.Assertions.assertThat;

import crossdock.testing.Records;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StepsPageTest {
  private static final Pattern USE = Pattern.compile("records:([a-z]+)\\?([^`\"]*)");

  @Test
  void thePageShowsEveryStepWithAllItsOptionsInAFormThatWorks(@TempDir Path maps)
      throws IOException {
    Steps steps = Steps.installed();
    Lookups lookups = new Lookups(List.of(new LookupTable("NAME", rows -> {})));
    Files.writeString(maps.resolve("NAME.yaml"), "record: {a: 1}");
    StepResources resources =
        new StepResources(
            lookups, maps, text -> text, (file, options) -> context -> Records.stream());
    Set<String> shown = new HashSet<>();
    for (Matcher use = USE.matcher(Files.readString(Path.of("docs/steps.md"))); use.find(); ) {
      String name = use.group(1);
      if (!name.equals("read") && !name.equals("write")) {
        Map<String, String> options =
            Stream.of(use.group(2).split("&"))
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));
        steps.prepare(name, options, resources);
        options.keySet().stream()
            .map(option -> option.replaceFirst("^n$|(?<=^in\\.).*", "KEY"))
            .forEach(option -> shown.add(name + " " + option));
      }
    }
    for (Step.Description step : steps.all()) {
      step.options()
          .forEach(option -> assertThat(shown).contains(step.name() + " " + option.name()));
    }
  }
}
