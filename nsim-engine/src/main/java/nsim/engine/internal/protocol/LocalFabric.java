package nsim.engine.internal.protocol;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import nsim.engine.pdes.Time;
import org.agrona.collections.Long2ObjectHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The fabric inside one node, such as shared memory or NVLink, as a fluid model with no packets.
 * Each rank has a sending and a receiving port. The messages from one rank to another are one flow
 * and pass in order, and flows share the ports max-min fairly (Bertsekas and Gallager, "Data
 * Networks").
 */
final class LocalFabric {
  /** Shares that differ by less than this are equal but for rounding. */
  private static final double SAME_SHARE = 1 + 1e-12;

  /** One message. */
  private static final class Transfer {
    /** The time that it would take on idle ports. */
    final long picos;

    /** Is given its start time when it has finished. */
    final LongConsumer finished;

    long startedAt;

    /** The next message of its flow. */
    @Nullable Transfer next;

    Transfer(long picos, LongConsumer finished) {
      this.picos = picos;
      this.finished = finished;
    }
  }

  private static final class Flow {
    final int sendingPort;
    final int receivingPort;
    Transfer first;
    Transfer last;

    /** How long the rest of the first message would take on idle ports. */
    double remaining;

    /** The fraction of a port's rate that this flow gets, and when its first message then ends. */
    double share;

    long finishTime = Time.NEVER;

    Flow(int sendingPort, int receivingPort, Transfer first) {
      this.sendingPort = sendingPort;
      this.receivingPort = receivingPort;
      this.first = first;
      last = first;
    }

    void start(Transfer transfer, long now) {
      first = transfer;
      transfer.startedAt = now;
      remaining = (double) transfer.picos;
    }
  }

  private final MessageLayer layer;
  private final int ranks;
  private final Runnable update = this::update;

  /** The flows that have messages, in the order in which they began. */
  private final List<Flow> flows = new ArrayList<>();

  private final Long2ObjectHashMap<Flow> flowsByPorts = new Long2ObjectHashMap<>();

  /** Whether a flow has begun or ended since the shares were computed. */
  private boolean flowsChanged;

  /** When the flows' progress was last brought up to date, and when that is next to be done. */
  private long updatedAt;

  private long nextUpdate = Time.NEVER;

  // What an update works in. The lists are empty between updates, and the counts are 0.
  private final List<Transfer> finished = new ArrayList<>();
  private final List<Flow> unassigned = new ArrayList<>();
  private final int[] flowCounts;
  private final double[] spare;

  LocalFabric(MessageLayer layer, int ranks) {
    this.layer = layer;
    this.ranks = ranks;
    flowCounts = new int[2 * ranks];
    spare = new double[2 * ranks];
  }

  /** Queues a message between two of the node's slots. */
  void transfer(int fromSlot, int toSlot, long picos, LongConsumer whenFinished) {
    Transfer transfer = new Transfer(picos, whenFinished);
    long ports = ports(fromSlot, ranks + toSlot);
    Flow flow = flowsByPorts.get(ports);
    if (flow != null) {
      flow.last.next = transfer;
      flow.last = transfer;
      return;
    }
    flow = new Flow(fromSlot, ranks + toSlot, transfer);
    flow.start(transfer, layer.now());
    flows.add(flow);
    flowsByPorts.put(ports, flow);
    flowsChanged = true;
    if (nextUpdate == layer.now()) return;
    // This timer runs after the ranks that are due now, so the shares are computed once for all of
    // their sends.
    nextUpdate = layer.now();
    layer.timers.forRank(nextUpdate, update);
  }

  private long ports(int sendingPort, int receivingPort) {
    return (long) sendingPort * ranks + receivingPort;
  }

  /**
   * Advances the flows to the present time, completes the messages that have finished, and computes
   * new shares. Timers cannot be cancelled, so a call from an outdated one does nothing.
   */
  private void update() {
    long now = layer.now();
    if (now != nextUpdate) return;
    advanceFlows(now);
    if (flowsChanged) sharePorts();
    flowsChanged = false;
    nextUpdate = Time.NEVER;
    for (Flow flow : flows) {
      flow.finishTime = Time.after(now, Math.max(0, Math.round(flow.remaining / flow.share)));
      nextUpdate = Math.min(nextUpdate, flow.finishTime);
    }
    if (nextUpdate != Time.NEVER) layer.timers.forMessage(nextUpdate, update);
    for (Transfer transfer : finished) transfer.finished.accept(transfer.startedAt);
    finished.clear();
  }

  private void advanceFlows(long now) {
    int kept = 0;
    for (Flow flow : flows) {
      flow.remaining -= flow.share * (double) (now - updatedAt);
      if (flow.finishTime <= now) {
        finished.add(flow.first);
        if (flow.first.next == null) {
          flowsByPorts.remove(ports(flow.sendingPort, flow.receivingPort));
          flowsChanged = true;
          continue;
        }
        flow.start(flow.first.next, now);
      }
      flows.set(kept++, flow);
    }
    shorten(flows, kept);
    updatedAt = now;
  }

  /**
   * Computes max-min fair shares by progressive filling. The flows of the most crowded ports get
   * their shares first, and the bandwidth that they leave is divided among the others.
   */
  private void sharePorts() {
    for (Flow flow : flows) {
      unassigned.add(flow);
      spare[flow.sendingPort] = 1;
      spare[flow.receivingPort] = 1;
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
      int kept = 0;
      for (Flow flow : unassigned) {
        if (flow.share > least * SAME_SHARE) {
          unassigned.set(kept++, flow);
        } else {
          spare[flow.sendingPort] -= flow.share;
          spare[flow.receivingPort] -= flow.share;
          flowCounts[flow.sendingPort]--;
          flowCounts[flow.receivingPort]--;
        }
      }
      shorten(unassigned, kept);
    }
  }

  private static void shorten(List<Flow> list, int size) {
    while (list.size() > size) list.removeLast();
  }
}
