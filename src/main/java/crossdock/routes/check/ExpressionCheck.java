package crossdock.routes.check;

import crossdock.convert.Explanation;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.camel.CamelContext;
import org.apache.camel.NoSuchBeanException;
import org.apache.camel.language.simple.types.SimpleIllegalSyntaxException;
import org.apache.camel.language.simple.types.SimpleParserException;
import org.apache.camel.spi.Language;

/** Checks that languages and data formats are installed, and parses what is written in Simple. */
final class ExpressionCheck {
  private static final Set<String> TESTS =
      Set.of(
          "filter",
          "when",
          "onWhen",
          "validate",
          "handled",
          "continued",
          "retryWhile",
          "completionPredicate");

  private static final Pattern FUNCTION = Pattern.compile("\\$\\{\\s*([A-Za-z]\\w*)");

  private final CamelContext context;
  private final BeanCheck beans;
  private final InstalledCatalog catalog;
  private final Placeholders placeholders;
  private final FindingCollector findings;

  ExpressionCheck(
      CamelContext context,
      InstalledCatalog catalog,
      BeanCheck beans,
      Placeholders placeholders,
      FindingCollector findings) {
    this.beans = beans;
    this.context = context;
    this.catalog = catalog;
    this.placeholders = placeholders;
    this.findings = findings;
  }

  void check(RouteNode part) {
    String key = part.key();
    if (part.isOwnedBy("marshal") || part.isOwnedBy("unmarshal") || part.isOwnedBy("dataFormats")) {
      String name = dataFormat(part);
      catalog
          .missingDataFormat(name)
          .ifPresent(
              jar -> findings.error(part, CheckMessages.notInstalled("data format", name, jar)));
    } else if (key.equals("simple")) {
      part.shortFor("expression").ifPresent(text -> checkSimple(text, isTest(part)));
    } else if (key.equals("log") && part.isOwnedBy("steps") && part.get("logLanguage").isEmpty()) {
      part.shortFor("message").ifPresent(text -> checkSimple(text, false));
    } else if (key.equals("toD") || key.equals("wireTap")) {
      part.shortFor("uri").ifPresent(text -> checkSimple(text, false));
    } else if (catalog.isLanguage(key) && !key.equals("method") && !part.isOwnedBy("steps")) {
      catalog
          .missingLanguage(key)
          .ifPresent(jar -> findings.error(part, CheckMessages.notInstalled("language", key, jar)));
    }
  }

  /** Camel's name for a data format, which for some keys depends on their library. */
  private static String dataFormat(RouteNode part) {
    String library = part.text("library").toLowerCase(Locale.ROOT);
    return switch (part.key()) {
      case "json" -> library.isEmpty() ? "jackson" : library;
      case "yaml" -> "snakeYaml";
      case "avro" -> library.equals("apacheavro") ? "avro" : "avroJackson";
      case "protobuf" -> library.equals("jackson") ? "protobufJackson" : "protobuf";
      default -> part.key();
    };
  }

  private static boolean isTest(RouteNode simple) {
    return simple
        .ancestors()
        .filter(each -> !each.key().isEmpty() && !each.key().equals("expression"))
        .findFirst()
        .filter(user -> TESTS.contains(user.key()) || user.text("doWhile").equals("true"))
        .isPresent();
  }

  private void checkSimple(RouteNode part, boolean isTest) {
    String text = placeholders.resolve(part.text()).orElse("").strip();
    if (text.isEmpty() || text.startsWith("resource:")) {
      return;
    }
    Language simple = context.resolveLanguage("simple");
    try {
      if (isTest) {
        simple.createPredicate(text);
      } else {
        simple.createExpression(text);
      }
    } catch (RuntimeException fault) {
      // A check makes no beans, so Camel misses even those that are declared.
      Optional<NoSuchBeanException> bean = Explanation.find(fault, NoSuchBeanException.class);
      if (bean.isPresent()) {
        beans.checkReference(part, Objects.toString(bean.get().getName(), ""));
      } else {
        Explanation.find(fault, SimpleIllegalSyntaxException.class)
            .ifPresent(syntax -> findings.error(part, explain(syntax, isTest)));
      }
    }
  }

  private String explain(SimpleIllegalSyntaxException fault, boolean isTest) {
    String cause =
        Explanation.find(fault, SimpleParserException.class)
            .map(Throwable::getMessage)
            .orElseGet(fault::getShortMessage)
            .lines()
            .findFirst()
            .orElse("");
    List<String> known = catalog.simpleFunctions();
    Optional<String> unknown =
        FUNCTION
            .matcher(fault.getExpression())
            .results()
            .map(function -> function.group(1))
            .filter(name -> !known.contains(name))
            .findFirst();
    if (unknown.isPresent()) {
      return CheckMessages.unknown(
          "function",
          unknown.get(),
          known,
          "write ${header.NAME} for a header, ${body[NAME]} for a field, or {{NAME}} for a setting");
    }
    return "the expression cannot be read: %s (%s)"
        .formatted(
            cause,
            isTest
                ? "write it like ${header.kind} == 'order', with spaces around the operator"
                : "close each ${ with }");
  }
}
