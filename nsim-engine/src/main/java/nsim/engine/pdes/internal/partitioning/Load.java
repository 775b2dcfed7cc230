package nsim.engine.pdes.internal.partitioning;

import java.util.Arrays;

/**
 * The events of each process over a stretch of a run, and the inputs that it sent to its most
 * frequent targets. Only a process's owner adds to its counts.
 */
final class Load {
  private static final int TARGETS = 8;

  /**
   * The cost of an input that crosses between partitions, as a fraction of the cost of an event.
   */
  private static final double CROSSING_COST = 0.5;

  /** Takes the number of inputs that one process sent to another. */
  @FunctionalInterface
  interface Flows {
    void accept(int source, int target, int inputs);
  }

  private final long[] events;
  private final int[] targets;
  private final int[] inputs;

  Load(int processes) {
    events = new long[processes];
    targets = new int[processes * TARGETS];
    inputs = new int[processes * TARGETS];
  }

  void addEvent(int process) {
    events[process]++;
  }

  /**
   * Counts an input. Only a few targets are tracked for each source. An untracked target lowers the
   * count of the rarest tracked one, so that the frequent targets remain.
   */
  void addInput(int source, int target) {
    int rarest = source * TARGETS;
    for (int slot = rarest; slot < (source + 1) * TARGETS; slot++) {
      if (targets[slot] == target) {
        inputs[slot]++;
        return;
      }
      if (inputs[slot] < inputs[rarest]) rarest = slot;
    }
    if (--inputs[rarest] <= 0) {
      targets[rarest] = target;
      inputs[rarest] = 1;
    }
  }

  long total() {
    return Arrays.stream(events).sum();
  }

  void forEachFlow(Flows flows) {
    for (int slot = 0; slot < inputs.length; slot++) {
      if (inputs[slot] > 0) flows.accept(slot / TARGETS, targets[slot], inputs[slot]);
    }
  }

  /** The events of each of so many groups, given each process's group. */
  long[] eventsBy(int[] groups, int count) {
    long[] sums = new long[count];
    for (int process = 0; process < events.length; process++) {
      sums[groups[process]] += events[process];
    }
    return sums;
  }

  double imbalance(int[] owners, int partitions) {
    return (double) busiest(owners, partitions) * partitions / (double) Math.max(1, total());
  }

  /** The time that this load would take under a mapping, in events. */
  double cost(int[] owners, int partitions) {
    long crossing = 0;
    for (int slot = 0; slot < inputs.length; slot++) {
      if (owners[slot / TARGETS] != owners[targets[slot]]) crossing += inputs[slot];
    }
    return cost(busiest(owners, partitions), crossing, partitions);
  }

  static double cost(long busiest, long crossing, int partitions) {
    return (double) busiest + CROSSING_COST * (double) crossing / partitions;
  }

  private long busiest(int[] owners, int partitions) {
    return Arrays.stream(eventsBy(owners, partitions)).max().orElseThrow();
  }

  /**
   * Cuts the processes, in order of number, into so many areas of equal load, and returns each
   * one's area. An idle process weighs a little, since it may not stay idle.
   */
  int[] areas(int count) {
    double total = (double) Math.max(1, total());
    double idle = total / (16.0 * events.length);
    double share = (total + idle * events.length) / count;
    int[] areas = new int[events.length];
    double before = 0;
    for (int process = 0; process < events.length; process++) {
      double weight = (double) events[process] + idle;
      areas[process] = Math.min(count - 1, (int) ((before + weight / 2) / share));
      before += weight;
    }
    return areas;
  }
}
