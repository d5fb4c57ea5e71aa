package dev.trivet.config;

import dev.trivet.files.BadInput;
import dev.trivet.files.TextFile;
import dev.trivet.text.Words;
import java.io.IOException;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Compose;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.Node;

/** A parsed YAML file, whose nodes know their lines and whose values may read the environment. */
final class Yaml {
  private static final int MOST_CHARACTERS = 1 << 20;
  private static final int MOST_ALIASES = 10_000;
  private static final Pattern REFERENCE = Pattern.compile("\\$\\{(\\w+)}");

  /**
   * References are parsed in private-use brackets, since their own braces would end a {@code { ...
   * }} mapping. Values go in after parsing, so a variable can never add keys.
   */
  private static final Pattern BRACKETED = Pattern.compile("\uE000(\\w+)\uE001");

  private final String name;
  private final Map<String, String> environment;

  private Yaml(String name, Map<String, String> environment) {
    this.name = name;
    this.environment = environment;
  }

  static Setting read(TextFile file, Map<String, String> environment) {
    Yaml yaml = new Yaml(file.name(), environment);
    Node root = yaml.parse(REFERENCE.matcher(content(file)).replaceAll("\uE000$1\uE001"));
    return new Setting(yaml, "", root, root);
  }

  String place(Node node) {
    return BadInput.place(name, node.getStartMark().map(mark -> mark.getLine() + 1).orElse(1));
  }

  String resolve(String text, String place) {
    if (text.indexOf(TextFile.UNDECODABLE) >= 0) {
      throw new BadInput(place, "the text is in another encoding; save the file as UTF-8");
    }
    return BRACKETED
        .matcher(text)
        .replaceAll(
            reference -> {
              String value = environment.get(reference.group(1));
              if (value == null) {
                throw new BadInput(
                    place, "the environment variable " + reference.group(1) + " is not set");
              }
              return Matcher.quoteReplacement(value);
            });
  }

  private Node parse(String text) {
    LoadSettings settings =
        LoadSettings.builder()
            .setMaxAliasesForCollections(MOST_ALIASES)
            .setBufferSize(text.length() + 2)
            .build();
    try {
      return new Compose(settings)
          .composeString(text)
          .orElseThrow(() -> new BadInput(name, "the file is empty; it needs 'stations'"));
    } catch (MarkedYamlEngineException malformed) {
      int line = malformed.getProblemMark().map(mark -> mark.getLine() + 1).orElse(1);
      throw new BadInput(
          BadInput.place(name, line),
          "this is not valid YAML: " + Words.printable(String.valueOf(malformed.getProblem())));
    } catch (YamlEngineException malformed) {
      throw new BadInput(
          name,
          "this is not valid YAML: " + Words.printable(String.valueOf(malformed.getMessage())));
    } catch (StackOverflowError tooDeep) {
      throw new BadInput(name, "the YAML is nested too deeply");
    }
  }

  private static String content(TextFile file) {
    StringBuilder text = new StringBuilder();
    char[] buffer = new char[8192];
    try {
      for (int count; (count = file.reader().read(buffer)) >= 0; ) {
        if (text.append(buffer, 0, count).length() > MOST_CHARACTERS) {
          throw new BadInput(file.name(), "it is longer than " + MOST_CHARACTERS + " characters");
        }
      }
    } catch (IOException failure) {
      throw TextFile.unreadable(file.name(), failure);
    }
    // Text pasted from a web page is indented with no-break spaces.
    return Words.composed(text.toString()).replace('\u00A0', ' ');
  }
}
