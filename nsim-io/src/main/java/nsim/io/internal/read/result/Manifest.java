package nsim.io.internal.read.result;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import nsim.engine.internal.machine.InputException;
import nsim.io.internal.read.TextFile;
import nsim.io.internal.read.YamlTree;
import nsim.io.internal.write.YamlFiles;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;

/**
 * What a result folder says was run. Unlike a configuration it holds users' own names, whose case
 * matters, and values that may be empty.
 *
 * @param values by {@code key} or {@code section.key}; none if the folder has no manifest
 */
public record Manifest(Map<String, String> values) {
  public static final String FILE = "manifest.yaml";

  private static final int MOST_BYTES = 1 << 21;

  /** Refuses a folder of a later format, whose columns may mean something else. */
  public static Manifest read(Path folder) {
    Path file = folder.resolve(FILE);
    Map<String, String> values = new LinkedHashMap<>();
    if (!Files.exists(file)) return new Manifest(values);
    LoaderOptions limits = new LoaderOptions();
    limits.setMaxAliasesForCollections(0);
    try {
      collect("", YamlTree.of(TextFile.readVerbatim(file, MOST_BYTES), limits), values);
    } catch (YAMLException bad) {
      throw new InputException(file.toString(), "this YAML cannot be read: " + bad.getMessage());
    }
    String version = values.getOrDefault("format-version", "1");
    if (!version.matches("\\d{1,9}") || Integer.parseInt(version) > YamlFiles.FORMAT_VERSION) {
      throw new InputException(
          file.toString(),
          "its format-version is %s, and this nsim reads up to %d; use a newer nsim"
              .formatted(version, YamlFiles.FORMAT_VERSION));
    }
    return new Manifest(values);
  }

  private static void collect(String key, @Nullable Node node, Map<String, String> values) {
    if (node instanceof MappingNode section) {
      for (NodeTuple pair : section.getValue()) {
        collect(
            (key.isEmpty() ? "" : key + ".") + text(pair.getKeyNode()),
            pair.getValueNode(),
            values);
      }
    } else if (node != null) {
      values.put(key, text(node));
    }
  }

  private static String text(Node node) {
    return switch (node) {
      case ScalarNode scalar -> scalar.getValue();
      case SequenceNode list ->
          list.getValue().stream().map(Manifest::text).collect(Collectors.joining(", ", "[", "]"));
      default -> "";
    };
  }

  public String get(String key, String otherwise) {
    return values.getOrDefault(key, otherwise);
  }

  /** The keys of one section, without its name. */
  public Map<String, String> section(String name) {
    Map<String, String> section = new LinkedHashMap<>();
    values.forEach(
        (key, value) -> {
          if (key.startsWith(name + ".")) section.put(key.substring(name.length() + 1), value);
        });
    return section;
  }
}
