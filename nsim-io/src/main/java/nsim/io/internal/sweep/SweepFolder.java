package nsim.io.internal.sweep;

import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import nsim.engine.internal.machine.InputException;
import nsim.io.internal.read.result.Manifest;
import nsim.io.internal.read.result.WarningsFile;
import nsim.io.internal.write.ResultFolder;
import nsim.io.internal.write.YamlFiles;

/** A sweep's results: a manifest, a folder for each point, and the table made from those. */
final class SweepFolder {
  static final String POINTS = "points";
  static final String ERROR = "error.txt";

  private static final String TABLE = "sweep.csv";
  private static final Pattern POINT_NAME = Pattern.compile(".*_[0-9a-f]{16}");

  private final Path folder;
  private final Plan plan;

  SweepFolder(Path folder, Plan plan) {
    this.folder = folder;
    this.plan = plan;
  }

  /** The earlier sweep in a folder, if there is one. It is refused if it had other inputs. */
  static Optional<SweepFolder> resume(Path folder, Plan plan) {
    Manifest manifest = Manifest.read(folder);
    if (!manifest.get("command", "").equals("sweep")) return Optional.empty();
    Map<String, String> fixed = manifest.section("digests");
    Set<String> changed = new TreeSet<>(fixed.keySet());
    changed.addAll(plan.fixed().keySet());
    changed.removeIf(key -> Objects.equals(fixed.get(key), plan.fixed().get(key)));
    if (changed.remove(Plan.VARIED)) changed.add("the names that are varied");
    manifest
        .section("files")
        .forEach(
            (file, digest) -> {
              if (!plan.files().getOrDefault(file, digest).equals(digest)) changed.add(file);
            });
    if (!changed.isEmpty()) {
      throw new InputException(
          "%s holds a sweep of other inputs (changed: %s); give another --out, or --force to discard it"
              .formatted(folder, String.join(", ", changed)));
    }
    return Optional.of(new SweepFolder(folder, plan));
  }

  /** Starts a sweep, in place of any results that the folder holds. */
  static SweepFolder start(ResultFolder results, Plan plan) throws IOException {
    SweepFolder sweep =
        new SweepFolder(results.write(Map.of(Manifest.FILE, manifest(plan, Map.of()))), plan);
    for (Path point : sweep.pointFolders()) {
      ResultFolder.clear(point);
      Files.deleteIfExists(point.resolve(ERROR));
      try {
        Files.delete(point);
      } catch (DirectoryNotEmptyException kept) {
        // What is left is the user's.
      }
    }
    return sweep;
  }

  /** Before more points run, takes away what would pass for their results. */
  void reopen() throws IOException {
    ResultFolder.replace(
        folder.resolve(Manifest.FILE), manifest(plan, Manifest.read(folder).section("files")));
    Files.deleteIfExists(table());
    Files.deleteIfExists(folder.resolve("report.html"));
  }

  private static ResultFolder.Content manifest(Plan plan, Map<String, String> earlierFiles) {
    Map<String, String> details = new LinkedHashMap<>(plan.details());
    plan.fixed().forEach((key, digest) -> details.put("digests." + key, digest));
    Map<String, String> files = new TreeMap<>(earlierFiles);
    files.putAll(plan.files());
    files.forEach((file, digest) -> details.put("files." + file, digest));
    return YamlFiles.manifest("sweep", details);
  }

  Path path() {
    return folder;
  }

  /** The missing points of a folder that another process may have opened. */
  List<Point> missingInShared() {
    if (!Files.exists(folder.resolve(Manifest.FILE))) {
      throw new InputException(
          folder
              + " cannot be seen; under --mpi, --out must be on a file system that all processes"
              + " share");
    }
    return missing();
  }

  Path table() {
    return folder.resolve(TABLE);
  }

  Path of(Point point) {
    return folder.resolve(POINTS).resolve(point.name());
  }

  /** The points that have no results yet, in order. */
  List<Point> missing() {
    return plan.points().stream().filter(point -> !PointResult.read(of(point)).isFinal()).toList();
  }

  /** Writes the table from the points' folders alone, and returns how many had each outcome. */
  Map<String, Long> writeTable() throws IOException {
    List<PointResult> results =
        plan.points().stream().map(this::of).map(PointResult::read).toList();
    WarningsFile.replace(
        folder,
        plan.points().stream()
            .flatMap(point -> WarningsFile.read(of(point)).stream())
            .distinct()
            .toList());
    ResultFolder.replace(table(), SweepTable.of(plan.points(), results));
    return results.stream()
        .collect(Collectors.groupingBy(PointResult::outcome, TreeMap::new, Collectors.counting()));
  }

  /** The number of points of earlier calls that this one does not ask for. */
  long unlisted() throws IOException {
    Set<Path> listed = plan.points().stream().map(this::of).collect(Collectors.toSet());
    return pointFolders().stream()
        .filter(point -> !listed.contains(point) && Files.exists(point.resolve("summary.csv")))
        .count();
  }

  private List<Path> pointFolders() throws IOException {
    if (!Files.isDirectory(folder.resolve(POINTS))) return List.of();
    try (Stream<Path> entries = Files.list(folder.resolve(POINTS))) {
      return entries
          .filter(Files::isDirectory)
          .filter(entry -> POINT_NAME.matcher(String.valueOf(entry.getFileName())).matches())
          .toList();
    }
  }
}
