package nsim.engine.internal.router;

import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.state.PacketIdentity;
import nsim.engine.internal.state.PacketLevelEvent;
import nsim.engine.internal.state.VirtualChannel;
import nsim.engine.internal.stats.PacketMove;
import nsim.engine.internal.stats.Watch;
import nsim.engine.pdes.Context;

/**
 * The packets that pass through the routers being watched. A move is published as several outputs,
 * since one holds three numbers, and is put together again when they are committed.
 */
public final class WatchedRouters {
  /** The first number of each such output; that of any other is a time. */
  private static final long MARK = -1;

  private static final int OUTPUTS = 5;

  private final Machine machine;
  private final List<Watch> watches;
  private final BitSet routers = new BitSet();
  private final Queue<PacketMove> passages = new ConcurrentLinkedQueue<>();

  public WatchedRouters(Machine machine, List<Watch> watches) {
    this.machine = machine;
    this.watches = watches;
    watches.forEach(watch -> routers.set(watch.router()));
  }

  boolean includes(int router) {
    return routers.get(router);
  }

  /** Publishes a move, if it is in a period being watched. The state is as it was before it. */
  void publish(Context context, int router, HeadPacket packet, long start, long tail) {
    for (Watch watch : watches) {
      if (watch.router() != router || start < watch.from() || start > watch.to()) continue;
      context.publish(MARK, packet.headIdentity(), packet.extent);
      context.publish(MARK, place(packet.inputView()), place(packet.outputView()));
      context.publish(MARK, machine.fabric().nics().node(packet.destination()), packet.ready);
      context.publish(MARK, start, tail);
      context.publish(MARK, packet.inputFree(), packet.outputView().port.outputFree());
      return;
    }
  }

  /** A channel's port, and its place in the port. */
  private static long place(VirtualChannel channel) {
    return ((long) channel.port.number << Integer.SIZE) | channel.withinPort;
  }

  /** Removes the moves so far. Those of one router are in order. */
  public List<PacketMove> drain() {
    List<PacketMove> drained = new ArrayList<>(passages);
    passages.clear();
    return drained;
  }

  /** Puts together the moves that one partition commits. */
  public final class Assembler {

    private final LongBuffer numbers = LongBuffer.allocate(2 * OUTPUTS);

    /** Returns false for an output that is not part of a move. */
    public boolean take(int process, long first, long second, long third) {
      if (first != MARK) return false;
      if (!numbers.put(second).put(third).hasRemaining()) {
        passages.add(assemble(machine.processes().router(process), numbers.flip()));
        numbers.clear();
      }
      return true;
    }

    private PacketMove assemble(int router, LongBuffer move) {
      int outerPorts = machine.fabric().ports(router) + machine.fabric().terminals(router);
      long identity = move.get();
      int bytes = PacketLevelEvent.size(move.get());
      long input = move.get();
      long output = move.get();
      int destination = (int) move.get();
      long ready = move.get();
      long start = move.get();
      long tail = move.get();
      long atFront = Math.max(ready, move.get());
      long outputFree = Math.max(atFront, move.get());
      long message = PacketIdentity.messageOf(identity);
      return new PacketMove(
          router,
          input >> Integer.SIZE >= outerPorts,
          PacketIdentity.sender(message),
          PacketIdentity.sequence(message),
          PacketIdentity.kind(identity).name().toLowerCase(Locale.ROOT),
          destination,
          bytes,
          (int) (input >> Integer.SIZE) % outerPorts,
          (int) input,
          (int) (output >> Integer.SIZE) % outerPorts,
          (int) output,
          ready,
          start,
          tail,
          atFront - ready,
          outputFree - atFront);
    }
  }
}
