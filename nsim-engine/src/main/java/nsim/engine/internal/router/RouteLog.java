package nsim.engine.internal.router;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import nsim.engine.internal.state.PacketIdentity;
import nsim.engine.internal.stats.JournalEntry;
import nsim.engine.pdes.Context;

/**
 * Notes the class of each link that the last packet of an MLE crosses. Where classes differ, a
 * message's time on an idle network cannot be told from its hops alone.
 */
public final class RouteLog {
  /** The first number of each such output of the kernel; that of a packet's latency is a time. */
  private static final long MARK = -2;

  final boolean isOn;
  private final Queue<JournalEntry> hops = new ConcurrentLinkedQueue<>();

  public RouteLog(boolean isOn) {
    this.isOn = isOn;
  }

  static void publish(Context context, long identity, int linkClass) {
    if (PacketIdentity.isLast(identity)
        && PacketIdentity.kind(identity) == PacketIdentity.Kind.DATA) {
      context.publish(MARK, identity, linkClass);
    }
  }

  /** Takes an output that is committed. Returns false for one that is not of this log. */
  public boolean take(long first, long identity, long linkClass) {
    if (first != MARK) return false;
    hops.add(
        new JournalEntry.Crossed(
            PacketIdentity.messageOf(identity), PacketIdentity.nic(identity), (int) linkClass));
    return true;
  }

  /** Only while the engine is paused. */
  public List<JournalEntry> drain() {
    List<JournalEntry> drained = new ArrayList<>(hops);
    hops.clear();
    return drained;
  }
}
