package dev.trivet.config;

import dev.trivet.files.BadInput;
import dev.trivet.text.Words;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.Node;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.nodes.Tag;

/** One value in the configuration, which may be absent. It knows its line and its path of keys. */
final class Setting {
  private final Yaml yaml;
  private final String path;
  private final Node anchor;
  private final @Nullable Node node;

  /** Complaints point at {@code anchor}: the value's key or, if it is absent, its parent's. */
  Setting(Yaml yaml, String path, Node anchor, @Nullable Node node) {
    this.yaml = yaml;
    this.path = path;
    this.anchor = anchor;
    this.node = node;
  }

  boolean isPresent() {
    return node != null;
  }

  String place() {
    return path.isEmpty() ? yaml.place(anchor) : yaml.place(anchor) + ": " + path;
  }

  BadInput error(String cause) {
    return new BadInput(place(), cause);
  }

  /** Refuses any key but these, and returns this mapping. */
  Setting allowing(String... keys) {
    List<String> known = List.of(keys);
    entries()
        .forEach(
            (key, value) -> {
              if (!known.contains(key)) {
                throw new BadInput(
                    new Setting(yaml, path, value.anchor, null).place(),
                    "unknown key " + Words.quote(key) + "; " + Words.suggest(key, known));
              }
            });
    return this;
  }

  Setting get(String key) {
    Setting child = entries().get(key);
    return child == null ? new Setting(yaml, pathTo(key), anchor, null) : child;
  }

  /** A mapping's entries in the file's order; none if it is absent or left empty. */
  Map<String, Setting> entries() {
    Map<String, Setting> entries = new LinkedHashMap<>();
    if (node == null || node.getTag().equals(Tag.NULL)) {
      return entries;
    }
    if (!(node instanceof MappingNode mapping)) {
      throw error("expected keys and values, as in 'key: value'");
    }
    for (NodeTuple tuple : mapping.getValue()) {
      Node keyNode = tuple.getKeyNode();
      String key = new Setting(yaml, path, keyNode, keyNode).text();
      Setting value = new Setting(yaml, pathTo(key), keyNode, tuple.getValueNode());
      if (entries.put(key, value) != null) {
        throw value.error("the key appears twice");
      }
    }
    return entries;
  }

  List<Setting> items() {
    if (!(node instanceof SequenceNode sequence)) {
      throw error("expected a list, with '- ' before each item");
    }
    return sequence.getValue().stream().map(item -> new Setting(yaml, path, item, item)).toList();
  }

  String text() {
    if (node == null) {
      throw error("this key is needed, and is missing");
    }
    if (!(node instanceof ScalarNode scalar)) {
      throw error("expected a single value");
    }
    String text = yaml.resolve(scalar.getValue(), place()).strip();
    if (text.isEmpty()) {
      throw error("the value is empty");
    }
    return text;
  }

  double number(Range range) {
    String text = text();
    if (text.length() > 40 || !text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")) {
      throw error(Words.quote(text) + " is not a number; use a decimal point, and no unit");
    }
    return range.check(Double.parseDouble(text), place());
  }

  double number(Range range, double absent) {
    return isPresent() ? number(range) : absent;
  }

  @Nullable Double optionalNumber(Range range) {
    return isPresent() ? number(range) : null;
  }

  int whole(Range range, int absent) {
    double number = number(range, absent);
    if (number != Math.rint(number)) {
      throw error("must be a whole number");
    }
    return (int) number;
  }

  /** One of these words, in any letter case; the first if the setting is absent. */
  String choice(String... words) {
    String word = isPresent() ? text().toLowerCase(Locale.ROOT) : words[0];
    if (!List.of(words).contains(word)) {
      throw error(
          "unknown value " + Words.quote(word) + "; " + Words.suggest(word, List.of(words)));
    }
    return word;
  }

  /** False if absent. */
  boolean flag() {
    return List.of("true", "yes", "on").contains(choice("false", "true", "no", "yes", "off", "on"));
  }

  private String pathTo(String key) {
    return (path.isEmpty() ? "" : path + ".") + Words.printable(key);
  }
}
