package crossdock;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class LayoutTest {
  /** A package may import only those before it. */
  private static final List<String> LAYERS =
      List.of(
          "record",
          "spill",
          "schema",
          "format",
          "objects",
          "database",
          "transform",
          "report",
          "convert",
          "settings",
          "background",
          "store",
          "deadletter",
          "receipt",
          "outbox",
          "feed",
          "apiclient",
          "intake",
          "camel",
          "connector",
          "routes",
          "console",
          "service",
          "cli");

  /** The packages below {@code format} that formats share. Every other one is a format's own. */
  private static final List<String> SHARED_BY_FORMATS =
      List.of("text", "table", "sheet", "document", "typed");

  private static final JavaClasses SOURCE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("crossdock");

  @Test
  void everyClassLiesInALayer() {
    classes().should().resideInAnyPackage(packages(LAYERS)).check(SOURCE);
  }

  @Test
  void importsPointUpTheList() {
    for (int i = 1; i < LAYERS.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(LAYERS.subList(0, i)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(LAYERS.subList(i, LAYERS.size())))
          .check(SOURCE);
    }
  }

  @Test
  void theModelUsesOnlyTheJdk() {
    classes()
        .that()
        .resideInAPackage("crossdock.record..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage("crossdock.record..", "java..", "org.jspecify..")
        .check(SOURCE);
  }

  @Test
  void nothingBeforeTheCamelPackageImportsCamel() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(LAYERS.subList(0, LAYERS.indexOf("camel"))))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.camel..")
        .check(SOURCE);
  }

  @Test
  void nothingImportsAFormat() {
    List<String> formats =
        SOURCE.getPackage("crossdock.format").getSubpackages().stream()
            .filter(each -> !SHARED_BY_FORMATS.contains(each.getRelativeName()))
            .map(each -> each.getName() + "..")
            .toList();
    for (String format : formats) {
      noClasses()
          .that()
          .resideOutsideOfPackage(format)
          .should()
          .dependOnClassesThat()
          .resideInAPackage(format)
          .check(SOURCE);
    }
  }

  private static String[] packages(List<String> layers) {
    return layers.stream().map(layer -> "crossdock." + layer + "..").toArray(String[]::new);
  }
}
