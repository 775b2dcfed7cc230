package nsim.io.internal.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import nsim.engine.internal.machine.Entry;
import nsim.engine.internal.machine.InputException;
import nsim.mgen.internal.text.Values;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;

/**
 * Reads a machine's YAML file as keys and values with their lines. Only the syntax tree is built,
 * so no value is converted by YAML's rules and no tag can make an object.
 */
public final class ConfigurationFile {
  private static final int MOST_BYTES = 1 << 20;
  private static final int MOST_ALIASES = 50;
  private static final int MOST_DEPTH = 8;
  private static final int MOST_KEYS = 1000;
  private static final Pattern INDENT = Pattern.compile("(?m)^[ \\t]*\\t[ \\t]*");

  private final Path file;
  private final List<Entry> entries = new ArrayList<>();
  private final Map<String, String> origins = new HashMap<>();

  private ConfigurationFile(Path file) {
    this.file = file;
  }

  public static List<Entry> read(Path file) {
    ConfigurationFile reader = new ConfigurationFile(file);
    Node root = reader.parse(TextFile.read(file, MOST_BYTES));
    if (root instanceof MappingNode mapping) reader.collect("", mapping, 1);
    else if (root != null && !root.getTag().equals(Tag.NULL)) {
      throw reader.refuse(
          root, "expected sections of 'key: value' lines, starting with 'topology:'");
    }
    return reader.entries;
  }

  /** Reads the argument of {@code --set}. */
  public static Entry override(String assignment) {
    int equals = assignment.indexOf('=');
    String origin = "--set " + assignment;
    if (equals < 0) {
      throw new InputException(origin, "write key=value, as in --set topology.shape=8x8x8");
    }
    return new Entry(
        normalKey(assignment.substring(0, equals)), assignment.substring(equals + 1), origin);
  }

  private @Nullable Node parse(String text) {
    LoaderOptions limits = new LoaderOptions();
    limits.setMaxAliasesForCollections(MOST_ALIASES);
    limits.setNestingDepthLimit(MOST_DEPTH);
    // YAML forbids tabs in indentation, but people type them.
    String spaced =
        INDENT
            .matcher(text)
            .replaceAll(indent -> indent.group().replace("\t", "  "))
            .replace('\t', ' ');
    try {
      return YamlTree.of(spaced, limits);
    } catch (MarkedYAMLException bad) {
      String context =
          bad.getContext() == null || bad.getContextMark() == null
              ? ""
              : " ("
                  + bad.getContext()
                  + " from line "
                  + (bad.getContextMark().getLine() + 1)
                  + ")";
      throw new InputException(
          origin(bad.getProblemMark()), "this is not valid YAML: " + bad.getProblem() + context);
    } catch (YAMLException bad) {
      String problem = String.valueOf(bad.getMessage());
      throw new InputException(
          file.toString(),
          problem.contains("aliases")
              ? "has over the limit of " + MOST_ALIASES + " YAML aliases; write the values out"
              : "this YAML cannot be read: " + problem);
    }
  }

  private void collect(String prefix, MappingNode mapping, int depth) {
    for (NodeTuple pair : pairs(mapping, depth)) {
      Node name = pair.getKeyNode();
      String key = prefix + key(pair);
      // As in Compose and GitLab files, such a section only holds what others merge.
      if (key.startsWith("x-") || key.startsWith(".")) continue;
      String origin = origin(name.getStartMark());
      String first = origins.putIfAbsent(key, origin);
      if (first != null) {
        throw refuse(name, "duplicate key '" + key + "', first given at " + first + "; keep one");
      }
      if (origins.size() > MOST_KEYS) {
        throw refuse(name, "there are more than " + MOST_KEYS + " keys");
      }
      if (pair.getValueNode() instanceof MappingNode section) {
        collect(key + ".", section, depth + 1);
        continue;
      }
      String text = text(key, origin, pair.getValueNode());
      if (text.isBlank() && depth > 1) {
        throw refuse(name, key + " has no value; give one, or remove the line");
      }
      entries.add(new Entry(key, text, origin));
    }
  }

  /** A section's own keys, and then those that its merge keys add. The first to give one counts. */
  private List<NodeTuple> pairs(MappingNode mapping, int depth) {
    if (depth > MOST_DEPTH) {
      throw refuse(mapping, "sections are nested more than " + MOST_DEPTH + " deep");
    }
    List<NodeTuple> pairs = new ArrayList<>();
    List<Node> merged = new ArrayList<>();
    for (NodeTuple pair : mapping.getValue()) {
      Node value = pair.getValueNode();
      if (!pair.getKeyNode().getTag().equals(Tag.MERGE)) pairs.add(pair);
      else merged.addAll(value instanceof SequenceNode list ? list.getValue() : List.of(value));
    }
    Set<String> given =
        pairs.stream().map(this::key).collect(Collectors.toCollection(HashSet::new));
    for (Node source : merged) {
      if (!(source instanceof MappingNode section)) {
        throw refuse(source, "'<<' merges sections, as in '<<: *name'");
      }
      List<NodeTuple> added = pairs(section, depth + 1);
      added.stream().filter(pair -> !given.contains(key(pair))).forEach(pairs::add);
      added.forEach(pair -> given.add(key(pair)));
    }
    return pairs;
  }

  private String key(NodeTuple pair) {
    if (pair.getKeyNode() instanceof ScalarNode name) return normalKey(name.getValue());
    throw refuse(pair.getKeyNode(), "a key must be a plain name");
  }

  private static String text(String key, String origin, Node value) {
    if (value instanceof ScalarNode scalar) {
      return value.getTag().equals(Tag.NULL) ? "" : scalar.getValue();
    }
    StringJoiner items = new StringJoiner(", ", "[", "]");
    for (Node item : ((SequenceNode) value).getValue()) {
      items.add(item instanceof MappingNode row ? row(key, origin, row) : plain(key, origin, item));
    }
    return items.toString();
  }

  /** A row of a table, as it would be typed after {@code --set}. */
  private static String row(String key, String origin, MappingNode row) {
    StringJoiner cells = new StringJoiner(", ", "{", "}");
    for (NodeTuple cell : row.getValue()) {
      cells.add(
          plain(key, origin, cell.getKeyNode()) + ": " + plain(key, origin, cell.getValueNode()));
    }
    return cells.toString();
  }

  private static String plain(String key, String origin, Node value) {
    if (value instanceof ScalarNode scalar) return scalar.getValue();
    throw new InputException(origin, key + ": a list may hold only plain values, or rows of them");
  }

  private static String normalKey(String typed) {
    return Values.tidy(typed).toLowerCase(Locale.ROOT);
  }

  private InputException refuse(Node node, String reason) {
    return new InputException(origin(node.getStartMark()), reason);
  }

  private String origin(@Nullable Mark mark) {
    return mark == null ? file.toString() : file + ":" + (mark.getLine() + 1);
  }
}
