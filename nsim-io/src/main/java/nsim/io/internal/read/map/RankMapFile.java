package nsim.io.internal.read.map;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import nsim.engine.internal.machine.InputException;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.Placement;
import nsim.engine.internal.placement.Allocation;
import nsim.io.internal.read.TextLines;
import nsim.mgen.internal.text.BadValueException;
import nsim.mgen.internal.text.Values;
import org.jspecify.annotations.Nullable;

/** Reads a rank map: finds its lines and its format, and says where a fault is. */
public final class RankMapFile {
  /** A map that nsim writes begins with this, and the option that chose the job's nodes. */
  public static final String WITHIN = "# The nodes count within ";

  private static final Pattern JOB =
      Pattern.compile(WITHIN + "--(job-shape|hosts) ([^\"]*[^\\s\",;])");
  private static final Pattern OPEN_MPI = Pattern.compile("(?i)rank\\s*[-+]?\\d+\\s*=.*");

  /** A title or a header row: it starts with a word, or has no digit. */
  private static final Pattern HEADING = Pattern.compile("\\p{L}{3}.*|\\D*");

  private static final Pattern EMPTY_ROW = Pattern.compile("[\\s,;]*");

  private final Optional<MapFormat> stated;
  private final Machine machine;
  private Optional<Allocation> job;
  private final Assignments assignments;
  private final NodeNames names;
  private MapFormat format = MapFormat.NSIM;
  private Optional<MapColumns> columns = Optional.empty();
  private @Nullable MapLines reader;

  private RankMapFile(
      Optional<MapFormat> stated,
      Machine machine,
      Optional<Allocation> job,
      Assignments assignments) {
    this.stated = stated;
    this.machine = machine;
    this.job = job;
    this.assignments = assignments;
    names = new NodeNames(machine);
  }

  /**
   * The map sets the number of ranks; one that was asked for must agree. Nodes are those of the
   * job, if it has a shape.
   */
  public static Placement read(
      Path file,
      Optional<MapFormat> stated,
      Machine machine,
      Optional<Allocation> job,
      OptionalInt ranks) {
    RankMapFile map = new RankMapFile(stated, machine, job, new Assignments(machine, ranks));
    TextLines lines = new TextLines(file);
    lines.forEach(text -> map.read(text, lines.number()));
    try {
      if (map.reader != null) map.reader.finish();
    } catch (BadValueException bad) {
      throw new InputException(file + ":" + map.assignments.line(), bad.reason());
    }
    try {
      return map.assignments.placement(map.job.flatMap(Allocation::box));
    } catch (BadValueException bad) {
      throw new InputException(file.toString(), bad.reason());
    }
  }

  private void read(String text, int number) {
    int comment = text.indexOf('#');
    if (reader == null && job.isEmpty()) job = statedJob(text);
    TextLines.refuseSpreadsheetError(text);
    String line = (comment < 0 ? text : text.substring(0, comment)).replace('"', ' ').strip();
    if (EMPTY_ROW.matcher(line).matches()) return;
    try {
      if (reader == null) {
        MapFormat seen = recognise(line);
        if (seen == MapFormat.NSIM
            && HEADING.matcher(line).matches()
            && !columns.map(at -> at.hasRank(line)).orElse(false)) {
          if (stated.orElse(seen) == MapFormat.NSIM) {
            Optional<MapColumns> named = MapColumns.read(line);
            if (named.isPresent()) columns = named;
          }
          return;
        }
        format = stated.orElse(seen);
        reader = new MapLines(format, machine, names, job, assignments);
      }
      reader.read(
          format == MapFormat.NSIM ? columns.map(at -> at.reorder(line)).orElse(line) : line,
          number);
    } catch (BadValueException bad) {
      if (stated.isPresent() || format != MapFormat.NSIM) throw bad;
      throw new BadValueException(bad.reason() + " (a bluegene or cray map needs --map-format)");
    }
  }

  /** Without its job, a map's numbers would be taken for the machine's, and nobody would notice. */
  private Optional<Allocation> statedJob(String line) {
    Matcher option = JOB.matcher(line);
    if (!option.find()) return Optional.empty();
    return Optional.of(
        option.group(1).equals("hosts")
            ? names.job(option.group(2))
            : Allocation.shaped(machine.topology(), Values.shape(option.group(2))));
  }

  private MapFormat recognise(String line) {
    if (stated.isPresent() ? stated.get() == MapFormat.HOSTS : isHostLine(line)) {
      return MapFormat.HOSTS;
    }
    if (line.startsWith("(")) return MapFormat.FUJITSU;
    return OPEN_MPI.matcher(line).matches() ? MapFormat.OPENMPI : MapFormat.NSIM;
  }

  private boolean isHostLine(String line) {
    return columns.isEmpty()
        && HostFile.begins(line, names.exist())
        && MapColumns.read(line).isEmpty();
  }
}
