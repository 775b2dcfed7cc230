package nsim.cli.internal.read.map;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import nsim.cli.internal.read.TextFile;
import nsim.engine.internal.machine.InputException;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.Placement;
import nsim.engine.internal.placement.Allocation;
import nsim.mgen.internal.text.BadValueException;

/** Reads a rank map: finds its lines and its format, and says where a fault is. */
public final class RankMapFile {
  private static final int MOST_BYTES = 1 << 29;
  private static final Pattern OPEN_MPI = Pattern.compile("(?i)rank\\s*[-+]?\\d+\\s*=.*");

  /** A title or a header row: it starts with a word, or has no digit. */
  private static final Pattern HEADING = Pattern.compile("\\p{L}{3}.*|\\D*");

  private static final Pattern EMPTY_ROW = Pattern.compile("[\\s,;]*");

  /** It would otherwise pass for a comment, and hide the rest of its line. */
  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(?:N/A|NAME\\?|(?:REF|VALUE|NUM|NULL|DIV/0)!).*");

  private RankMapFile() {}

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
    MapFormat format = stated.orElse(MapFormat.NSIM);
    Assignments assignments = new Assignments(machine, ranks);
    MapLines reader = null;
    int number = 0;
    for (String text : (Iterable<String>) TextFile.read(file, MOST_BYTES).lines()::iterator) {
      number++;
      int comment = text.indexOf('#');
      if (comment >= 0 && SPREADSHEET_ERROR.matcher(text.substring(comment)).matches()) {
        throw new InputException(
            file + ":" + number, "a cell holds a spreadsheet's error; give a number");
      }
      String line = (comment < 0 ? text : text.substring(0, comment)).replace('"', ' ').strip();
      if (EMPTY_ROW.matcher(line).matches()) continue;
      try {
        if (reader == null) {
          MapFormat seen = recognise(line);
          if (seen == MapFormat.NSIM && HEADING.matcher(line).matches()) continue;
          format = stated.orElse(seen);
          reader = new MapLines(format, machine, job, assignments);
        }
        assignments.startLine(number);
        reader.read(line);
      } catch (BadValueException bad) {
        boolean assumed = stated.isEmpty() && format == MapFormat.NSIM;
        throw new InputException(
            file + ":" + number,
            bad.reason() + (assumed ? " (a bluegene or cray map needs --map-format)" : ""));
      }
    }
    try {
      return assignments.placement();
    } catch (BadValueException bad) {
      throw new InputException(file.toString(), bad.reason());
    }
  }

  private static MapFormat recognise(String line) {
    if (line.startsWith("(")) return MapFormat.FUJITSU;
    return OPEN_MPI.matcher(line).matches() ? MapFormat.OPENMPI : MapFormat.NSIM;
  }
}
