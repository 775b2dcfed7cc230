package nsim.io.internal.write;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TimeZone;
import java.util.regex.Pattern;
import nsim.engine.internal.machine.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Where a command's results go. Earlier results are replaced only if asked, and only after the new
 * ones are safely on disk.
 */
public final class ResultFolder {
  /**
   * Every file that a simulation may leave. Other files in a folder are the user's, and are kept.
   */
  static final List<String> RESULT_FILES =
      List.of(
          "summary.csv",
          "ranks.csv",
          "links.csv",
          "records.csv",
          "collectives.csv",
          FailureFile.NAME,
          RunFiles.ROUTER_NAMES,
          "traffic.csv",
          "dimensions.csv",
          "latency.csv",
          "coarse-timeline.csv",
          "coarse-link-timeline.csv",
          "timeline.csv",
          "link-timeline.csv",
          "buffers.csv",
          "messages.csv",
          "trace.json",
          "engine.csv",
          "warnings.csv",
          "model.csv",
          "sweep.csv",
          "report.html",
          "inputs.csv",
          "outputs.csv",
          "waves.vcd",
          "stations.csv",
          "objects.csv",
          "encounters.csv",
          "config.resolved.yaml",
          "manifest.yaml");

  private static final String UNFINISHED = "." + ProcessHandle.current().pid() + ".part";
  private static final String INCOMPLETE = ".incomplete";
  private static final String EARLIER = "." + ProcessHandle.current().pid() + ".earlier";

  /** Writes one file. */
  @FunctionalInterface
  public interface Content {
    void writeTo(Writer writer) throws IOException;
  }

  private final Path folder;
  private final boolean named;
  private final boolean force;

  /** The files that count as results here. */
  private final List<String> names;

  /**
   * Once files are being written during the run: their folder and names, and the earlier results.
   */
  private @Nullable Path claimed;

  private boolean existed;
  private final List<String> live = new ArrayList<>();
  private final List<String> setAside = new ArrayList<>();

  private ResultFolder(Path folder, boolean named, boolean force, List<String> names) {
    this.names = names;
    this.folder = folder;
    this.named = named;
    this.force = force;
  }

  /** Checks, before a run is spent on it, the folder asked for or else a new one under results/. */
  public static ResultFolder choose(@Nullable Path asked, boolean force, String label) {
    return choose(asked, force, label, RESULT_FILES);
  }

  static ResultFolder choose(
      @Nullable Path asked, boolean force, String label, List<String> names) {
    ResultFolder results =
        new ResultFolder(
            asked != null ? asked : Path.of("results", label + "-" + now()),
            asked != null,
            force,
            names);
    results.checkWritable();
    if (results.named && !force && results.holdsResults()) {
      throw new InputException(
          results.folder
              + " already holds results; give another --out, or --force to replace them");
    }
    return results;
  }

  /** With a ZoneId, the time zones would be loaded a second time. */
  private static String now() {
    Instant now = Instant.now();
    int offset = TimeZone.getDefault().getOffset(now.toEpochMilli()) / 1000;
    LocalDateTime time =
        LocalDateTime.ofEpochSecond(now.getEpochSecond() + offset, 0, ZoneOffset.UTC);
    return Plain.format(
        "%d%02d%02d-%02d%02d%02d",
        time.getYear(),
        time.getMonthValue(),
        time.getDayOfMonth(),
        time.getHour(),
        time.getMinute(),
        time.getSecond());
  }

  /** For a process that writes nothing, and may not see the folder of the one that does. */
  public static ResultFolder unused() {
    return new ResultFolder(Path.of(""), false, false, List.of());
  }

  /**
   * Refuses a folder in which a file named on the command line has the name of a result, and would
   * be replaced. The resolved configuration is the exception: it is written to be run again.
   */
  static void refuseInputsIn(Path folder, List<String> arguments, List<String> names) {
    for (String name : names) {
      Path result = folder.resolve(name);
      if (name.equals("config.resolved.yaml") || !Files.exists(result)) continue;
      if (arguments.stream()
          .flatMap(Pattern.compile("[=,]")::splitAsStream)
          .anyMatch(word -> isSameFile(word, result))) {
        throw new InputException(
            result
                + " is an input, but has the name of a result file; give another --out, or rename"
                + " it");
      }
    }
  }

  private static boolean isSameFile(String word, Path file) {
    try {
      return Files.isSameFile(Path.of(word), file);
    } catch (IOException | InvalidPathException noFile) {
      return false;
    }
  }

  private void checkWritable() {
    Path existing = folder.toAbsolutePath();
    while (existing.getParent() != null && !Files.exists(existing)) existing = existing.getParent();
    if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
      throw new InputException(
          "results cannot go to "
              + folder
              + ": "
              + existing
              + " is not a folder that can be written to; give another --out");
    }
  }

  private boolean holdsResults() {
    return names.stream().anyMatch(name -> Files.exists(folder.resolve(name)));
  }

  /** Writes the files, and returns their folder. The last appears only when all others have. */
  public Path write(Map<String, Content> files) throws IOException {
    Path target = claimed == null ? claim() : claimed;

    try {
      for (Map.Entry<String, Content> file : files.entrySet()) {
        save(file.getValue(), target.resolve(file.getKey() + UNFINISHED));
      }
      for (String name : names) {
        if (!live.contains(name)) Files.deleteIfExists(target.resolve(name));
        Files.deleteIfExists(target.resolve(name + INCOMPLETE));
      }
      for (String name : files.keySet()) {
        Files.move(
            target.resolve(name + UNFINISHED),
            target.resolve(name),
            StandardCopyOption.ATOMIC_MOVE);
      }
    } finally {
      for (String name : files.keySet()) Files.deleteIfExists(target.resolve(name + UNFINISHED));
    }
    for (String name : setAside) Files.delete(target.resolve(name + EARLIER));
    claimed = null;
    return target;
  }

  /** Replaces one file in one step, and leaves the rest of its folder alone. */
  public static void replace(Path file, Content content) throws IOException {
    Path part = Path.of(file + UNFINISHED);
    try {
      save(content, part);
      Files.move(part, file, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(part);
    }
  }

  private static void save(Content content, Path file) throws IOException {
    try (Writer writer = Files.newBufferedWriter(file)) {
      content.writeTo(writer);
    } catch (UncheckedIOException failure) {
      throw Objects.requireNonNull(failure.getCause());
    }
  }

  /** Deletes the results in a folder, and nothing of the user's. */
  public static void clear(Path folder) throws IOException {
    for (String name : RESULT_FILES) {
      Files.deleteIfExists(folder.resolve(name));
      Files.deleteIfExists(folder.resolve(name + INCOMPLETE));
    }
  }

  /**
   * Returns the path of a file that is written during the run. Earlier results are set aside under
   * other names until {@link #write} replaces them or {@link #giveUp} brings them back.
   */
  Path startLive(String name) throws IOException {
    Path target = claimed;
    if (target == null) {
      existed = Files.exists(folder);
      target = claim();
      claimed = target;
      for (String earlier : names) {
        if (!Files.exists(target.resolve(earlier))) continue;
        Files.move(target.resolve(earlier), target.resolve(earlier + EARLIER));
        setAside.add(earlier);
      }
    }
    live.add(name);
    return target.resolve(name);
  }

  /** Ends a run that has no results. What it wrote is removed, or kept and marked as incomplete. */
  public void giveUp(boolean keepRows) throws IOException {
    Path target = claimed;
    if (target == null) return;
    claimed = null;
    for (String name : live) {
      Path file = target.resolve(name);
      if (keepRows && Files.exists(file)) {
        Files.move(file, target.resolve(name + INCOMPLETE), StandardCopyOption.REPLACE_EXISTING);
      }
      Files.deleteIfExists(file);
    }
    for (String name : setAside) {
      Files.move(
          target.resolve(name + EARLIER),
          target.resolve(name),
          StandardCopyOption.REPLACE_EXISTING);
    }
    if (!existed && !keepRows) Files.delete(target);
  }

  /**
   * If another run has filled the folder meanwhile, a new one beside it loses neither's results.
   */
  private Path claim() throws IOException {
    if (named && (force || !holdsResults())) return Files.createDirectories(folder);
    Path parent = folder.toAbsolutePath().normalize().getParent();
    if (parent != null) Files.createDirectories(parent);
    for (int attempt = 1; ; attempt++) {
      Path candidate =
          attempt == 1
              ? folder
              : Path.of((named ? folder.toAbsolutePath().normalize() : folder) + "-" + attempt);
      try {
        return Files.createDirectory(candidate);
      } catch (FileAlreadyExistsException taken) {
        // The next number is tried.
      }
    }
  }
}
