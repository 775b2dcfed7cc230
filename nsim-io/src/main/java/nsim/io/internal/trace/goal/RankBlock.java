package nsim.io.internal.trace.goal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import nsim.engine.internal.machine.InputException;
import nsim.io.internal.trace.Tokens;
import nsim.mgen.internal.text.BadValueException;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.LongArrayList;
import org.agrona.collections.Object2IntHashMap;
import org.jspecify.annotations.Nullable;

/** Collects the statements between one rank's braces. A label may be used before it is defined. */
final class RankBlock {
  private static final int UNDEFINED = -1;
  private static final int MOST_OPERATIONS = 1 << 28;
  private static final int MOST_LISTED = 8;

  final int rank;
  final int firstLine;
  private final Path file;
  private final LongArrayList words = new LongArrayList();
  private final Object2IntHashMap<String> numbers = new Object2IntHashMap<>(UNDEFINED);
  private final List<String> labels = new ArrayList<>();
  private final IntArrayList operationOfLabel = new IntArrayList();
  private final IntArrayList neededEvents = new IntArrayList();
  private final IntArrayList dependentOperations = new IntArrayList();
  private final IntArrayList dependencyLines = new IntArrayList();
  private int operations;

  RankBlock(Path file, int rank, int firstLine) {
    this.file = file;
    this.rank = rank;
    this.firstLine = firstLine;
  }

  /**
   * Adds an operation. Returns false if its label is already in use, in which case the label still
   * means the earlier operation.
   */
  boolean add(@Nullable String label, Schedule.Operation operation) {
    if (operations == MOST_OPERATIONS) {
      throw new BadValueException("a rank may have at most " + MOST_OPERATIONS + " operations");
    }
    boolean taken = label != null && operationOfLabel.getInt(number(label)) != UNDEFINED;
    if (label != null && !taken) operationOfLabel.setInt(number(label), operations);
    operation.addTo(words);
    operations++;
    return !taken;
  }

  void require(String needer, String needed, boolean end, int line) {
    dependentOperations.addInt(number(needer));
    neededEvents.addInt(Schedule.event(number(needed), end));
    dependencyLines.addInt(line);
  }

  private int number(String label) {
    int number = numbers.getValue(label);
    if (number != UNDEFINED) return number;
    numbers.put(label, labels.size());
    labels.add(label);
    operationOfLabel.addInt(UNDEFINED);
    return labels.size() - 1;
  }

  Schedule close() {
    int[] events = neededEvents.toIntArray();
    int[] waiting = dependentOperations.toIntArray();
    for (int index = 0; index < events.length; index++) {
      waiting[index] = resolve(waiting[index], index);
      events[index] = Schedule.event(resolve(events[index] / 2, index), events[index] % 2 == 1);
    }
    Schedule schedule = new Schedule(words.toLongArray(), events, waiting);
    List<Integer> cycle = schedule.cycle();
    if (cycle.isEmpty()) return schedule;
    int line = 0;
    for (int index = 0; index < events.length; index++) {
      if (waiting[index] == cycle.getLast() && events[index] / 2 == cycle.getFirst()) {
        line = dependencyLines.getInt(index);
      }
    }
    String chain =
        cycle.stream()
            .limit(MOST_LISTED)
            .map(this::label)
            .collect(Collectors.joining(" requires "));
    throw new InputException(
        file + ":" + line,
        "rank %d has a dependency cycle, which could never start: %s%s requires %s; remove one"
            .formatted(
                rank, chain, cycle.size() > MOST_LISTED ? " ..." : "", label(cycle.getFirst())));
  }

  private int resolve(int label, int dependency) {
    int operation = operationOfLabel.getInt(label);
    if (operation != UNDEFINED) return operation;
    throw new InputException(
        file + ":" + dependencyLines.getInt(dependency),
        "rank %d has no operation with the label %s; labels belong to their rank"
            .formatted(rank, Tokens.quote(labels.get(label))));
  }

  private String label(int operation) {
    return labels.get(operationOfLabel.indexOf(operation));
  }
}
