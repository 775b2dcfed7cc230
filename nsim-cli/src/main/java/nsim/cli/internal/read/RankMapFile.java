package nsim.cli.internal.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import nsim.engine.internal.machine.InputException;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.Placement;
import nsim.mgen.internal.text.BadValueException;
import nsim.mgen.internal.text.Values;

/** Reads a rank map: on each line a rank, then its node's number or coordinates. */
public final class RankMapFile {
  private static final int MOST_BYTES = 1 << 29;
  private static final Pattern SEPARATOR = Pattern.compile("[\\s,;\"]+");

  private record Line(int number, int rank, int node) {}

  private final Path file;
  private final Machine machine;
  private final int[] shape;

  private RankMapFile(Path file, Machine machine) {
    this.file = file;
    this.machine = machine;
    shape = machine.topology().nodeShape();
  }

  /** The map sets the number of ranks; one that was asked for must agree. */
  public static Placement read(Path file, Machine machine, OptionalInt ranks) {
    RankMapFile reader = new RankMapFile(file, machine);
    return reader.place(reader.lines(), ranks);
  }

  private List<Line> lines() {
    List<Line> lines = new ArrayList<>();
    int number = 0;
    for (String text : (Iterable<String>) TextFile.read(file, MOST_BYTES).lines()::iterator) {
      number++;
      int comment = text.indexOf('#');
      List<String> fields =
          SEPARATOR
              .splitAsStream(comment < 0 ? text : text.substring(0, comment))
              .filter(field -> !field.isEmpty())
              .toList();
      boolean heading =
          lines.isEmpty() && fields.stream().noneMatch(field -> field.matches("[-+]?\\d+"));
      if (fields.isEmpty() || heading) continue;
      try {
        lines.add(
            new Line(
                number,
                (int) Values.integer(fields.getFirst(), 0, Placement.MOST_RANKS - 1),
                node(fields.subList(1, fields.size()))));
      } catch (BadValueException bad) {
        throw refuse(number, bad.reason());
      }
    }
    return lines;
  }

  private int node(List<String> fields) {
    if (fields.size() == 1) return within(fields.getFirst(), machine.topology().nodes(), "node");
    if (fields.size() != shape.length) {
      throw new BadValueException(
          "expected a rank, then a node number"
              + (shape.length > 1 ? " or " + shape.length + " coordinates" : "")
              + ", but "
              + fields.size()
              + " values follow the rank");
    }
    int node = 0;
    for (int axis = shape.length - 1; axis >= 0; axis--) {
      node = node * shape[axis] + within(fields.get(axis), shape[axis], "coordinate");
    }
    return node;
  }

  private static int within(String text, int count, String what) {
    long value = Values.integer(text, Long.MIN_VALUE, Long.MAX_VALUE);
    if (value < 0 || value >= count) {
      throw new BadValueException(
          what + " " + value + " is outside the machine; use 0 to " + (count - 1));
    }
    return (int) value;
  }

  private Placement place(List<Line> lines, OptionalInt asked) {
    if (lines.isEmpty()) {
      throw new InputException(file.toString(), "maps no rank; write a line 'rank node' for each");
    }
    int ranks = asked.orElse(lines.stream().mapToInt(Line::rank).max().orElseThrow() + 1);
    int[] nodeOfRank = new int[ranks];
    int[] lineOfRank = new int[ranks];
    int[] filled = new int[machine.topology().nodes()];
    for (Line line : lines) {
      if (line.rank() >= ranks) {
        throw refuse(line.number(), "rank " + line.rank() + " is mapped, but --ranks is " + ranks);
      }
      if (lineOfRank[line.rank()] != 0) {
        throw refuse(
            line.number(),
            "rank "
                + line.rank()
                + " is mapped twice, first on line "
                + lineOfRank[line.rank()]
                + "; keep one");
      }
      if (++filled[line.node()] > machine.node().ranks()) {
        throw refuse(
            line.number(),
            "node %d is overfull: node.ranks-per-node is %d; raise it, or move rank %d"
                .formatted(line.node(), machine.node().ranks(), line.rank()));
      }
      lineOfRank[line.rank()] = line.number();
      nodeOfRank[line.rank()] = line.node();
    }
    for (int rank = 0; rank < ranks; rank++) {
      if (lineOfRank[rank] == 0) {
        throw new InputException(
            file.toString(),
            "rank " + rank + " is missing; map every rank from 0 to " + (ranks - 1));
      }
    }
    return new Placement(nodeOfRank, filled.length);
  }

  private InputException refuse(int line, String reason) {
    return new InputException(file + ":" + line, reason);
  }
}
