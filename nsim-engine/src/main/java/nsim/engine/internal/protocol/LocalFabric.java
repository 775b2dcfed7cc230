package nsim.engine.internal.protocol;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import nsim.engine.pdes.Time;

/**
 * The fabric inside one node, such as shared memory or NVLink, as a fluid model with no packets.
 * Each rank has a sending and a receiving port. The messages from one rank to another are one flow
 * and pass in order, and flows share the ports max-min fairly (Bertsekas and Gallager, "Data
 * Networks").
 */
final class LocalFabric {
  /** Shares that differ by less than this are equal but for rounding. */
  private static final double SAME_SHARE = 1 + 1e-12;

  /**
   * One message: the time that it would take on idle ports, and a callback that is given its start
   * time when it has finished.
   */
  private record Transfer(long picos, LongConsumer finished) {}

  private static final class Flow {
    final int sendingPort;
    final int receivingPort;
    final Deque<Transfer> queue = new ArrayDeque<>(2);

    /**
     * When the first queued message started, and how long the rest of it would take on idle ports.
     */
    long startedAt;

    double remaining;

    /** The fraction of a port's rate that this flow gets. */
    double share;

    Flow(int sendingPort, int receivingPort) {
      this.sendingPort = sendingPort;
      this.receivingPort = receivingPort;
    }

    void startFirst(long now) {
      startedAt = now;
      remaining = (double) queue.getFirst().picos();
      share = 0;
    }
  }

  private final MessageLayer layer;
  private final int ranks;
  private final Map<Long, Flow> flows = new LinkedHashMap<>();

  /** When the flows' progress was last brought up to date, and when that is next to be done. */
  private long updatedAt;

  private long nextUpdate = Time.NEVER;

  LocalFabric(MessageLayer layer, int ranks) {
    this.layer = layer;
    this.ranks = ranks;
  }

  /** Queues a message between two of the node's slots. */
  void transfer(int fromSlot, int toSlot, long picos, LongConsumer finished) {
    Flow flow =
        flows.computeIfAbsent(
            (long) fromSlot * ranks + toSlot, _ -> new Flow(fromSlot, ranks + toSlot));
    flow.queue.add(new Transfer(picos, finished));
    if (flow.queue.size() > 1) return;
    flow.startFirst(layer.now());
    if (nextUpdate == layer.now()) return;
    // This timer runs after the ranks that are due now, so the shares are computed once for all of
    // their sends.
    nextUpdate = layer.now();
    layer.timers.forRank(nextUpdate, this::update);
  }

  /**
   * Advances the flows to the present time, completes the messages that have finished, and computes
   * new shares. Timers cannot be cancelled, so a call from an outdated one does nothing.
   */
  private void update() {
    long now = layer.now();
    if (now != nextUpdate) return;
    List<Runnable> callbacks = new ArrayList<>();
    for (Flow flow : flows.values()) {
      boolean finished = flow.share > 0 && finishTime(flow) <= now;
      flow.remaining -= flow.share * (double) (now - updatedAt);
      if (!finished) continue;
      Transfer transfer = flow.queue.remove();
      long startedAt = flow.startedAt;
      callbacks.add(() -> transfer.finished().accept(startedAt));
      if (!flow.queue.isEmpty()) flow.startFirst(now);
    }
    flows.values().removeIf(flow -> flow.queue.isEmpty());
    updatedAt = now;
    sharePorts();
    nextUpdate = Time.NEVER;
    for (Flow flow : flows.values()) nextUpdate = Math.min(nextUpdate, finishTime(flow));
    if (nextUpdate != Time.NEVER) layer.timers.forMessage(nextUpdate, this::update);
    callbacks.forEach(Runnable::run);
  }

  private long finishTime(Flow flow) {
    return Time.after(updatedAt, Math.max(0, Math.round(flow.remaining / flow.share)));
  }

  /**
   * Computes max-min fair shares by progressive filling. The flows of the most crowded ports get
   * their shares first, and the bandwidth that they leave is divided among the others.
   */
  private void sharePorts() {
    double[] spare = new double[2 * ranks];
    int[] flowCounts = new int[2 * ranks];
    Arrays.fill(spare, 1);
    List<Flow> unassigned = new ArrayList<>(flows.values());
    for (Flow flow : unassigned) {
      flowCounts[flow.sendingPort]++;
      flowCounts[flow.receivingPort]++;
    }
    while (!unassigned.isEmpty()) {
      double least = 1;
      for (Flow flow : unassigned) {
        flow.share =
            Math.min(
                spare[flow.sendingPort] / flowCounts[flow.sendingPort],
                spare[flow.receivingPort] / flowCounts[flow.receivingPort]);
        least = Math.min(least, flow.share);
      }
      List<Flow> rest = new ArrayList<>();
      for (Flow flow : unassigned) {
        if (flow.share > least * SAME_SHARE) {
          rest.add(flow);
        } else {
          spare[flow.sendingPort] -= flow.share;
          spare[flow.receivingPort] -= flow.share;
          flowCounts[flow.sendingPort]--;
          flowCounts[flow.receivingPort]--;
        }
      }
      unassigned = rest;
    }
  }
}
