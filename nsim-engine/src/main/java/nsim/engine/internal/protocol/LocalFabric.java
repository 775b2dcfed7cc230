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

  /** A message's time on two idle ports, and who is told its starting time once it has passed. */
  private record Transfer(long picos, LongConsumer passed) {}

  private static final class Flow {
    final int sendingPort;
    final int receivingPort;
    final Deque<Transfer> queue = new ArrayDeque<>(2);

    /** When the first message started, and the time that its rest would take on idle ports. */
    long startedAt;

    double remaining;

    /** Its part of a port's rate. */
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
  void transfer(int fromSlot, int toSlot, long picos, LongConsumer passed) {
    Flow flow =
        flows.computeIfAbsent(
            (long) fromSlot * ranks + toSlot, _ -> new Flow(fromSlot, ranks + toSlot));
    flow.queue.add(new Transfer(picos, passed));
    if (flow.queue.size() > 1) return;
    flow.startFirst(layer.now());
    if (nextUpdate == layer.now()) return;
    // Behind the ranks that are due now, so that the shares are worked out once for all of them.
    nextUpdate = layer.now();
    layer.timers.forRank(nextUpdate, this::update);
  }

  /** A timer cannot be cancelled, so one that a new flow has outdated does nothing. */
  private void update() {
    long now = layer.now();
    if (now != nextUpdate) return;
    List<Runnable> notices = new ArrayList<>();
    for (Flow flow : flows.values()) {
      boolean passed = flow.share > 0 && finishTime(flow) <= now;
      flow.remaining -= flow.share * (double) (now - updatedAt);
      if (!passed) continue;
      Transfer transfer = flow.queue.remove();
      long startedAt = flow.startedAt;
      notices.add(() -> transfer.passed().accept(startedAt));
      if (!flow.queue.isEmpty()) flow.startFirst(now);
    }
    flows.values().removeIf(flow -> flow.queue.isEmpty());
    updatedAt = now;
    sharePorts();
    nextUpdate = Time.NEVER;
    for (Flow flow : flows.values()) nextUpdate = Math.min(nextUpdate, finishTime(flow));
    if (nextUpdate != Time.NEVER) layer.timers.forMessage(nextUpdate, this::update);
    notices.forEach(Runnable::run);
  }

  private long finishTime(Flow flow) {
    return Time.after(updatedAt, Math.max(0, Math.round(flow.remaining / flow.share)));
  }

  /** Fixes the flows of the most crowded ports first; what they leave goes to the others. */
  private void sharePorts() {
    double[] spare = new double[2 * ranks];
    int[] users = new int[2 * ranks];
    Arrays.fill(spare, 1);
    List<Flow> unfixed = new ArrayList<>(flows.values());
    for (Flow flow : unfixed) {
      users[flow.sendingPort]++;
      users[flow.receivingPort]++;
    }
    while (!unfixed.isEmpty()) {
      double least = 1;
      for (Flow flow : unfixed) {
        flow.share =
            Math.min(
                spare[flow.sendingPort] / users[flow.sendingPort],
                spare[flow.receivingPort] / users[flow.receivingPort]);
        least = Math.min(least, flow.share);
      }
      List<Flow> rest = new ArrayList<>();
      for (Flow flow : unfixed) {
        if (flow.share > least * SAME_SHARE) {
          rest.add(flow);
        } else {
          spare[flow.sendingPort] -= flow.share;
          spare[flow.receivingPort] -= flow.share;
          users[flow.sendingPort]--;
          users[flow.receivingPort]--;
        }
      }
      unfixed = rest;
    }
  }
}
