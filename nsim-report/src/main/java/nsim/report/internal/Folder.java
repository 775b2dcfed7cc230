package nsim.report.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import nsim.engine.internal.machine.Catalogue;
import nsim.engine.internal.machine.Entry;
import nsim.engine.internal.machine.Fabric;
import nsim.engine.internal.machine.InputException;
import nsim.engine.internal.machine.MachineReader;
import nsim.engine.internal.placement.Allocation;
import nsim.io.internal.read.ConfigurationFile;
import nsim.io.internal.read.result.Manifest;
import nsim.io.internal.read.result.ResultRow;
import nsim.io.internal.read.result.ResultTable;
import nsim.io.internal.read.result.WarningsFile;
import nsim.mgen.internal.text.BadValueException;
import nsim.mgen.internal.text.Values;

/**
 * A result folder of any command.
 *
 * @param label what the report calls it
 * @param settings the resolved configuration; none if it is missing
 */
record Folder(Path path, String label, Kind kind, Manifest manifest, Map<String, String> settings) {
  private static final String CONFIGURATION = "config.resolved.yaml";
  private static final String PLACEMENT = "placement";
  private static final String PLACEMENT_DIGEST = "placement-digest";

  /** Each is known by the file that its command writes last. */
  enum Kind {
    RUN("summary.csv"),
    SWEEP("sweep.csv"),
    TRAFFIC("traffic.csv"),
    MODEL("model.csv");

    private final String file;

    Kind(String file) {
      this.file = file;
    }
  }

  /** Folders go by their own names, or by their paths if two have the same. */
  static List<Folder> readAll(List<Path> paths) {
    List<String> names =
        paths.stream()
            .map(path -> String.valueOf(path.toAbsolutePath().normalize().getFileName()))
            .toList();
    List<Folder> folders = new ArrayList<>();
    Set<Path> seen = new HashSet<>();
    for (Path path : paths) {
      if (!seen.add(path.toAbsolutePath().normalize())) {
        throw new InputException(path.toString(), "is given twice");
      }
      String name = names.get(folders.size());
      folders.add(read(path, Collections.frequency(names, name) == 1 ? name : path.toString()));
    }
    return folders;
  }

  private static Folder read(Path path, String label) {
    if (!Files.isDirectory(path)) {
      throw new InputException(
          path.toString(),
          Files.exists(path) ? "is a file; give the result folder" : "no such folder");
    }
    Manifest manifest = Manifest.read(path);
    Kind kind =
        Stream.of(Kind.values())
            .filter(candidate -> Files.exists(path.resolve(candidate.file)))
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        path.toString(),
                        "has no summary.csv, sweep.csv, traffic.csv or model.csv, so it is not a"
                            + " result folder, or its command has not ended"));
    Map<String, String> settings = new LinkedHashMap<>();
    if (Files.exists(path.resolve(CONFIGURATION))) {
      ConfigurationFile.read(path.resolve(CONFIGURATION))
          .forEach(entry -> settings.put(entry.key(), entry.text()));
    }
    return new Folder(path, label, kind, manifest, settings);
  }

  Path mainFile() {
    return path.resolve(kind.file);
  }

  /** Streams a file that may be missing, and says whether it was there. */
  boolean forEach(String file, String key, Consumer<ResultRow> action) {
    if (!Files.exists(path.resolve(file))) return false;
    ResultTable.forEach(path.resolve(file), key, action);
    return true;
  }

  /** The warnings that its command gave, or for a sweep its points. */
  List<String> warnings() {
    List<String> warnings = new ArrayList<>(WarningsFile.read(path));
    if (!manifest.get("approximate", manifest.get("options.approximate", "")).isEmpty()) {
      warnings.addFirst(
          "this was run with --approximate: counts of packets and bytes are exact, and times are"
              + " estimates");
    }
    return warnings;
  }

  /**
   * Builds the wiring alone, so that a routing from --classpath does not stand in the way. A
   * network's file may be gone or changed, so it is never read.
   */
  Optional<Fabric> fabric() {
    if (settings.containsKey("topology.file")) return Optional.empty();
    List<Entry> entries =
        settings.entrySet().stream()
            .filter(setting -> setting.getKey().matches("topology\\..*|node\\.nics"))
            .map(setting -> new Entry(setting.getKey(), setting.getValue(), CONFIGURATION))
            .toList();
    try {
      return Optional.of(
          MachineReader.read(CONFIGURATION, entries, Catalogue.load(Folder.class.getClassLoader()))
              .fabric());
    } catch (InputException unknown) {
      return Optional.empty();
    }
  }

  /** The job's box of nodes, if it had one, and that fits the machine. */
  Optional<int[]> jobShape(Optional<Fabric> fabric) {
    try {
      Optional<int[]> shape =
          Optional.ofNullable(manifest.values().get("job-shape")).map(Values::shape);
      return fabric.flatMap(
          wiring -> shape.flatMap(sides -> Allocation.shaped(wiring.plane(), sides).box()));
    } catch (BadValueException | InputException edited) {
      return Optional.empty();
    }
  }

  /**
   * How the ranks were placed, as in "random placement" or "map tiles.txt". Older folders lack it.
   */
  Optional<String> placement() {
    return Optional.ofNullable(manifest.values().get(PLACEMENT))
        .map(way -> way.startsWith("map ") ? way : way + " placement");
  }

  /** The machine in a few words, as in "8x8x8 torus". */
  String machine() {
    return (settings.getOrDefault("topology.shape", "")
            + " "
            + settings.getOrDefault("topology.kind", "machine"))
        .strip();
  }

  /** What was run, and on what. */
  Map<String, String> inputs() {
    Map<String, String> inputs = new LinkedHashMap<>(manifest.values());
    inputs
        .keySet()
        .removeIf(
            key ->
                key.matches(
                    kind == Kind.SWEEP ? "format-version|(digests|files)\\..*" : "format-version"));
    inputs.putAll(settings);
    return inputs;
  }

  /**
   * A digest tells people nothing but whether two things are the same, so it is numbered. That of a
   * placement is left out where the names of the maps and policies tell as much.
   */
  private static void nameDigests(List<Map<String, String>> inputs) {
    Map<String, Set<String>> byName =
        inputs.stream()
            .collect(
                Collectors.groupingBy(
                    values -> values.getOrDefault(PLACEMENT, ""),
                    Collectors.mapping(
                        values -> values.getOrDefault(PLACEMENT_DIGEST, ""), Collectors.toSet())));
    if (!byName.containsKey("")
        && byName.values().stream().allMatch(digests -> digests.size() == 1)) {
      inputs.forEach(values -> values.remove(PLACEMENT_DIGEST));
    }
    Map<String, List<String>> seen = new HashMap<>();
    for (Map<String, String> values : inputs) {
      for (String key : List.copyOf(values.keySet())) {
        if (!key.equals(PLACEMENT_DIGEST) && !key.startsWith("digests.")) continue;
        List<String> digests = seen.computeIfAbsent(key, _ -> new ArrayList<>());
        String digest = values.remove(key);
        if (!digests.contains(digest)) digests.add(digest);
        values.put(
            key.startsWith("digests.")
                ? "contents of " + key.substring("digests.".length())
                : "ranks' nodes",
            "version " + (digests.indexOf(digest) + 1));
      }
    }
  }

  /** The inputs that are not the same in all the folders, as rows of a name and their values. */
  static List<List<String>> differences(List<Folder> folders) {
    List<Map<String, String>> inputs = folders.stream().map(Folder::inputs).toList();
    nameDigests(inputs);
    return inputs.stream()
        .flatMap(values -> values.keySet().stream())
        .distinct()
        .filter(
            key ->
                inputs.stream().map(values -> values.getOrDefault(key, "")).distinct().count() > 1)
        .map(
            key ->
                Stream.concat(
                        Stream.of(key),
                        inputs.stream().map(values -> values.getOrDefault(key, "–")))
                    .toList())
        .toList();
  }
}
