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

  /** In the order in which operations that are ready together go. */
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

  /** For each operation's start and then its end, where the list of those that need it begins. */
  private final int[] firstDependent;

  private final int[] dependents;

  /** Takes dependencies as two lists: an {@link #event} of one operation, and who needs it. */
  Schedule(long[] words, int[] events, int[] needers) {
    this.words = words;
    firstDependent = new int[2 * size() + 1];
    for (int event : events) firstDependent[event]++;
    for (int event = 1; event < firstDependent.length; event++) {
      firstDependent[event] += firstDependent[event - 1];
    }
    dependents = new int[events.length];
    for (int index = 0; index < events.length; index++) {
      dependents[--firstDependent[events[index]]] = needers[index];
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

  /** Returns operations of which each needs the next and the last the first, or none. */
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
    // Each stuck operation needs a stuck one, so as many steps back as there are end on a cycle.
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
