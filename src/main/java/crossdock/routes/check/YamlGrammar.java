package crossdock.routes.check;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import crossdock.record.Messages;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The keys of Camel's YAML, from its JSON Schema. The schema is stricter than Camel's loader, so it
 * is used only to explain a file that the loader has refused: the loader stops at its first error
 * and suggests nothing.
 */
final class YamlGrammar {
  private static final String STEP =
      "/items/definitions/org.apache.camel.model.ProcessorDefinition";

  private final JsonNode schema;

  /** Something that the schema does not allow. */
  record Violation(RouteNode part, String message) {}

  YamlGrammar() {
    try (InputStream in =
        requireNonNull(YamlGrammar.class.getResourceAsStream("/schema/camelYamlDsl.json"))) {
      schema = new ObjectMapper().readTree(in);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The violations in one item of a file's list. */
  List<Violation> violations(RouteNode item) {
    List<Violation> found = new ArrayList<>();
    entry(item, schema.get("items"), "entry", "- route:", found);
    return found;
  }

  /** An item that must have a single key, which says what it is. */
  private void entry(
      RouteNode item, JsonNode type, String what, String example, List<Violation> found) {
    Map<String, JsonNode> known = keys(type);
    if (!item.isMapping() || item.children().isEmpty()) {
      String word = item.text().split("[:\\s]", 2)[0];
      found.add(
          new Violation(
              item,
              "this is no %s (write it like %s with a colon and then a space or a new line)"
                  .formatted(what, known.containsKey(word) ? "- " + word + ":" : example)));
      return;
    }
    RouteNode first = item.children().get(0);
    JsonNode inner = known.get(first.key());
    if (inner == null) {
      found.add(new Violation(first, unknownEntry(first, what, known.keySet())));
      if (first.get("steps").isPresent() || first.get("from").isPresent()) {
        first.get("from").orElse(first).get("steps").ifPresent(steps -> steps(steps, found));
      }
    } else if (item.children().size() == 1 || !first.isText()) {
      value(first, inner, found);
    }
    if (item.children().size() > 1) {
      RouteNode second = item.children().get(1);
      String advice =
          known.containsKey(second.key())
                  && (inner == null || !keys(inner).containsKey(second.key()))
              ? "start it with '- ' to make it the next " + what
              : "indent it further, under " + first.key();
      found.add(
          new Violation(
              second,
              "%s stands beside %s (%s)"
                  .formatted(Messages.quote(second.key()), first.key(), advice)));
    }
  }

  private String unknownEntry(RouteNode entry, String what, Set<String> known) {
    String advice =
        keys(schema.at(STEP)).containsKey(entry.key())
            ? "indent it under the steps of a route"
            : what.equals("step")
                ? "use one of Camel's, or for records write - to: \"records:NAME\""
                : "known: " + String.join(", ", known);
    return CheckMessages.unknown(what, entry.key(), known, advice);
  }

  private void steps(RouteNode steps, List<Violation> found) {
    if (!steps.isList()) {
      found.add(new Violation(steps, "steps takes a list (start each step with '- ')"));
      return;
    }
    steps.children().forEach(item -> entry(item, schema.at(STEP), "step", "- to:", found));
  }

  private void value(RouteNode part, JsonNode reference, List<Violation> found) {
    JsonNode type = resolve(reference);
    Map<String, JsonNode> known = keys(type);
    String kind = type.path("type").asText();
    if (kind.equals("array")) {
      if (part.isList()) {
        part.children().forEach(item -> value(item, type.path("items"), found));
      } else {
        found.add(new Violation(part, part.key() + " takes a list (start each item with '- ')"));
      }

    } else if (part.isMapping() && !known.isEmpty()) {
      part.children().forEach(member -> member(member, known, found));
    } else if (part.isText()
        && kind.equals("object")
        && !known.isEmpty()
        && !part.key().isEmpty()) {
      found.add(
          new Violation(
              part,
              "%s takes keys, not a single value (write them under it, such as %s)"
                  .formatted(part.key(), likeliest(known.keySet()))));
    } else if (!part.isText() && kind.equals("string")) {
      found.add(new Violation(part, part.key() + " takes a single value (put it in quotes)"));
    }
  }

  private static String likeliest(Set<String> keys) {
    return Stream.of("uri", "from", "simple", "name")
            .filter(keys::contains)
            .findFirst()
            .orElse(keys.iterator().next())
        + ":";
  }

  private void member(RouteNode member, Map<String, JsonNode> known, List<Violation> found) {
    JsonNode type = known.get(member.key());
    String owner = member.owner().map(RouteNode::key).orElse("");
    if (member.key().equals("steps") && owner.equals("route")) {
      found.add(new Violation(member, "steps stands beside from (indent it further, under from)"));
      steps(member, found);
    } else if (member.key().equals("steps") && type != null) {
      steps(member, found);
    } else if (type != null) {
      value(member, type, found);
    } else {
      String advice =
          known.containsKey("parameters")
              ? "an endpoint's options go in its uri, or under parameters"
              : keys(schema.at(STEP)).containsKey(member.key()) && known.containsKey("steps")
                  ? "a step goes in the list under steps"
                  : "see that it is indented under the right key";
      found.add(
          new Violation(
              member, CheckMessages.unknown(owner + " key", member.key(), known.keySet(), advice)));
    }
  }

  /** The keys that any form of a type has, each with its own type. */
  private Map<String, JsonNode> keys(JsonNode reference) {
    JsonNode type = resolve(reference);
    Map<String, JsonNode> keys = new TreeMap<>();
    type.path("properties").properties().forEach(each -> keys.put(each.getKey(), each.getValue()));
    for (String forms : List.of("anyOf", "oneOf")) {
      for (JsonNode form : type.path(forms)) {
        keys(form).forEach((key, inner) -> keys.merge(key, inner, (a, b) -> a.isEmpty() ? b : a));
      }
    }
    return keys;
  }

  private JsonNode resolve(JsonNode type) {
    return type.has("$ref") ? schema.at(type.get("$ref").asText().substring(1)) : type;
  }
}
