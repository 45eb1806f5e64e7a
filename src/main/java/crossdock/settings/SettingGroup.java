package crossdock.settings;

import static java.util.Objects.requireNonNullElse;

import crossdock.record.UsageException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The settings of one thing that the user has named, such as {@code crossdock.database.shop.*}. A
 * key that ends in a dot stands for all that start with it.
 */
public record SettingGroup(Settings settings, String prefix, String name) {
  /** The whole name of one of its settings. */
  public String key(String key) {
    return prefix + name + "." + key;
  }

  /** Empty if it is not set. */
  public String text(String key) {
    return requireNonNullElse(settings.find(key(key)), "");
  }

  public String required(String key) {
    if (text(key).isEmpty()) {
      throw new UsageException("the setting " + key(key) + " must be given").about(key(key));
    }
    return text(key);
  }

  /** Ties a mistake to the setting whose name or value it is about, or else to the whole group. */
  public UsageException locate(UsageException mistake) {
    String subject = mistake.subject();
    return subject.startsWith(key(""))
        ? mistake
        : mistake.about(
            below("").entrySet().stream()
                .filter(
                    each ->
                        each.getValue().equals(subject) || each.getKey().endsWith("." + subject))
                .map(each -> key(each.getKey()))
                .findFirst()
                .orElse(key("")));
  }

  public boolean hasAny(List<String> keys) {
    return keys.stream()
        .anyMatch(key -> !(key.endsWith(".") ? below(key).isEmpty() : text(key).isEmpty()));
  }

  /** The settings that start with a key, by the rest of their names. */
  public Map<String, String> below(String key) {
    Map<String, String> found = new HashMap<>();
    for (String setting : settings.names()) {
      if (setting.startsWith(key(key))) {
        String rest = setting.substring(key(key).length());
        found.put(rest, text(key + rest));
      }
    }
    return found;
  }
}
