package nsim.io.internal.trace.goal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;
import org.agrona.collections.LongArrayList;

/** One rank's operations, numbered in order of line, and which of them wait for which. */
final class Schedule {
  static final int ANY_NIC = -1;

  /**
   * The kinds of operation. Of operations that become ready together, those of an earlier kind go
   * first.
   */
  enum Kind {
    SEND,
    RECV,
    CALC
  }

  /**
   * One statement.
   *
   * @param amount bytes, or picoseconds for a calc
   */
  record Operation(Kind kind, long amount, int peer, int tag, int cpu, int nic, int line) {
    private static final int WORDS = 4;
    private static final List<Kind> KINDS = List.of(Kind.values());

    void addTo(LongArrayList words) {
      words.addLong(amount);
      words.addLong(pair(peer, tag));
      words.addLong(pair(cpu, nic));
      words.addLong(pair(KINDS.indexOf(kind), line));
    }

    private static long pair(int high, int low) {
      return ((long) high << Integer.SIZE) | Integer.toUnsignedLong(low);
    }

    private static int high(long word) {
      return (int) (word >> Integer.SIZE);
    }
  }

  private final long[] words;

  /**
   * For each {@link #event}, the index at which the list of the operations that depend on it
   * begins.
   */
  private final int[] firstDependent;

  private final int[] dependents;

  /**
   * Takes the dependencies as two parallel arrays: an {@link #event}, which is an operation's start
   * or end, and the operation that must wait for it.
   */
  Schedule(long[] words, int[] events, int[] dependentOperations) {
    this.words = words;
    firstDependent = new int[2 * size() + 1];
    for (int event : events) firstDependent[event]++;
    for (int event = 1; event < firstDependent.length; event++) {
      firstDependent[event] += firstDependent[event - 1];
    }
    dependents = new int[events.length];
    for (int index = 0; index < events.length; index++) {
      dependents[--firstDependent[events[index]]] = dependentOperations[index];
    }
  }

  static int event(int operation, boolean end) {
    return 2 * operation + (end ? 1 : 0);
  }

  int size() {
    return words.length / Operation.WORDS;
  }

  Operation operation(int number) {
    int at = number * Operation.WORDS;
    return new Operation(
        Operation.KINDS.get(Operation.high(words[at + 3])),
        words[at],
        Operation.high(words[at + 1]),
        (int) words[at + 1],
        Operation.high(words[at + 2]),
        (int) words[at + 2],
        (int) words[at + 3]);
  }

  /** For each operation, the number of events that it needs. */
  int[] prerequisites() {
    int[] counts = new int[size()];
    for (int dependent : dependents) counts[dependent]++;
    return counts;
  }

  void forEachDependent(int operation, boolean end, IntConsumer action) {
    int event = event(operation, end);
    for (int index = firstDependent[event]; index < firstDependent[event + 1]; index++) {
      action.accept(dependents[index]);
    }
  }

  /**
   * Returns the operations of a dependency cycle, each of which needs the next, or an empty list if
   * there is no cycle.
   */
  List<Integer> cycle() {
    int[] missing = prerequisites();
    IntArrayList free = new IntArrayList();
    IntStream.range(0, size()).filter(each -> missing[each] == 0).forEach(free::addInt);
    for (int done = 0; done < free.size(); done++) {
      forAllDependents(
          free.getInt(done),
          dependent -> {
            if (--missing[dependent] == 0) free.addInt(dependent);
          });
    }
    if (free.size() == size()) return List.of();
    // Every operation that can never start needs another such operation. Following that chain for
    // as many steps as there are operations must end on a cycle.
    int[] needed = new int[size()];
    int[] stuck = IntStream.range(0, size()).filter(each -> missing[each] > 0).toArray();
    for (int each : stuck) forAllDependents(each, dependent -> needed[dependent] = each);
    int start = stuck[0];
    for (int step = 0; step < stuck.length; step++) start = needed[start];
    List<Integer> cycle = new ArrayList<>(List.of(start));
    for (int each = needed[start]; each != start; each = needed[each]) cycle.add(each);
    Collections.rotate(cycle, -cycle.indexOf(Collections.min(cycle)));
    return cycle;
  }

  private void forAllDependents(int operation, IntConsumer action) {
    forEachDependent(operation, /* end= */ false, action);
    forEachDependent(operation, /* end= */ true, action);
  }
}
