package nsim.engine.pdes.internal.optimistic;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.TreeSet;
import nsim.engine.pdes.Time;

/**
 * One process's steps that may still be rolled back, and its inputs for times that it has not
 * reached.
 */
final class ProcessHistory {
  final Deque<SpeculativeStep> steps = new ArrayDeque<>(1);
  final TreeSet<TimedInput> pending = new TreeSet<>();

  /** The time of its last committed step. */
  long committed = -1;

  /** Whether it is in its partition's list of processes that have steps. */
  boolean listed;

  /**
   * The time of an event that cannot be undone, at which the process waits until that time is
   * certain, or -1.
   */
  long stalledAt = -1;

  long nextInputTime() {
    return pending.isEmpty() ? Time.NEVER : pending.first().time();
  }

  List<TimedInput> inputsAt(long time) {
    if (nextInputTime() > time) return List.of();
    List<TimedInput> inputs = new ArrayList<>(2);
    for (TimedInput input : pending) {
      if (input.time() > time) break;
      inputs.add(input);
    }
    return inputs;
  }
}
