package nsim.engine.internal.router;

import java.nio.LongBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import nsim.engine.internal.stats.Passage;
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

  private final List<Watch> watches;
  private final BitSet routers = new BitSet();
  private final Queue<Passage> passages = new ConcurrentLinkedQueue<>();

  public WatchedRouters(List<Watch> watches) {
    this.watches = watches;
    watches.forEach(watch -> routers.set(watch.router()));
  }

  boolean includes(int router) {
    return routers.get(router);
  }

  /** Publishes a move, if it is in a period being watched. The state is as it was before it. */
  void publish(Context context, long[] state, Contender packet, long start, long tail) {
    for (Watch watch : watches) {
      if (watch.router() != packet.router || start < watch.from() || start > watch.to()) continue;
      context.publish(MARK, state[packet.cell + Packet.IDENTITY], packet.extent);
      context.publish(MARK, packet.laneNumber, packet.outputLane);
      context.publish(MARK, packet.destination(), packet.ready);
      context.publish(MARK, start, tail);
      context.publish(
          MARK, state[packet.port + Port.INPUT_FREE], state[packet.outputPort + Port.OUTPUT_FREE]);
      return;
    }
  }

  /** Removes the moves so far. Those of one router are in order. */
  public List<Passage> drain() {
    List<Passage> drained = new ArrayList<>(passages);
    passages.clear();
    return drained;
  }

  /** Puts together the moves that one partition commits. */
  public final class Assembler {
    private final Routers states;
    private final LongBuffer numbers = LongBuffer.allocate(2 * OUTPUTS);

    public Assembler(Routers states) {
      this.states = states;
    }

    /** Returns false for an output that is not part of a move. */
    public boolean take(int router, long first, long second, long third) {
      if (first != MARK) return false;
      if (!numbers.put(second).put(third).hasRemaining()) {
        passages.add(assemble(router, numbers.flip()));
        numbers.clear();
      }
      return true;
    }

    private Passage assemble(int router, LongBuffer move) {
      Layout layout = states.layout();
      int outerPorts = layout.outerPorts(states.get(router));
      long identity = move.get();
      int bytes = Packet.wireBytes(move.get());
      int input = (int) move.get();
      int output = layout.laneNumberAt((int) move.get());
      int destination = (int) move.get();
      long ready = move.get();
      long start = move.get();
      long tail = move.get();
      long atFront = Math.max(ready, move.get());
      long outputFree = Math.max(atFront, move.get());
      long message = Identity.messageOf(identity);
      return new Passage(
          router,
          layout.portNumber(input) >= outerPorts,
          Identity.sender(message),
          Identity.sequence(message),
          Identity.step(identity).name().toLowerCase(Locale.ROOT),
          destination,
          bytes,
          layout.portNumber(input) % outerPorts,
          layout.channel(input),
          layout.portNumber(output) % outerPorts,
          layout.channel(output),
          ready,
          start,
          tail,
          atFront - ready,
          outputFree - atFront);
    }
  }
}
