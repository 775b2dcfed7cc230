package nsim.engine.internal.nic;

import java.util.HashMap;
import java.util.Map;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.state.PacketIdentity;
import org.agrona.collections.Long2LongHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Tells which packet is the last of its MLE to arrive. Where the routing keeps order, the sender
 * has marked it; elsewhere the packets are counted.
 */
public final class Reassembly {
  private final boolean ordered;

  /** For each process, the packets still due of each MLE that has begun to arrive. */
  private final @Nullable Long2LongHashMap[] due;

  public Reassembly(Machine machine) {
    ordered = machine.routing().keepsOrder();

    due = new Long2LongHashMap[ordered ? 0 : machine.processes().count()];
  }

  /** Takes one packet, or a bundle of so many. */
  boolean completes(int process, int node, long identity, int count, NodeSoftware software) {
    if (ordered) return PacketIdentity.isLast(identity);
    Long2LongHashMap open = due[process];
    long part = PacketIdentity.part(identity);
    long packets = open == null ? 0 : open.get(part);
    if (open != null && packets == count) open.remove(part);
    if (packets == 0) packets = software.packets(node, part);
    if (packets == count) return true;
    if (open == null) {
      open = new Long2LongHashMap(0);
      due[process] = open;
    }
    open.put(part, packets - count);
    return false;
  }

  public Map<Long, Long> save(int process) {
    Long2LongHashMap open = ordered ? null : due[process];
    if (open == null || open.isEmpty()) return Map.of();
    Map<Long, Long> saved = new HashMap<>();
    open.forEachLong(saved::put);
    return saved;
  }

  public void restore(int process, Map<Long, Long> saved) {
    Long2LongHashMap open = ordered ? null : due[process];
    if (open == null) return;
    open.clear();
    open.putAll(saved);
  }
}
