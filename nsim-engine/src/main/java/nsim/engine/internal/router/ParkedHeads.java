package nsim.engine.internal.router;

import java.util.function.IntConsumer;
import nsim.engine.internal.state.RouterState;
import nsim.engine.internal.state.VirtualChannel;
import nsim.engine.pdes.Time;

/**
 * The head packets that a visit need not look at, because an earlier one found that they cannot
 * start before its limit. Among bundles a visit makes a move or two, and routing every waiting head
 * again would be most of its cost. An exact run parks none.
 */
final class ParkedHeads {
  private final RouterState state;
  private final int[] channels;
  private int count;
  private long limit;
  private long earliest;

  ParkedHeads(RouterState state) {
    this.state = state;
    channels = new int[state.mostChannels()];
  }

  void startVisit(long visitLimit) {
    limit = visitLimit;
    count = 0;
    earliest = Time.NEVER;
  }

  /** Tells whether the head of an occupied channel stays parked during this visit. */
  boolean keeps(int channel) {
    long until = earliestStart(state.channel(channel));
    if (until < limit) return false;
    channels[count++] = channel;
    earliest = Math.min(earliest, until);
    return true;
  }

  private long earliestStart(VirtualChannel input) {
    long from = Math.max(input.parkedUntil(), input.port.inputFree());
    int bytes = input.awaitedRoom();
    if (bytes == 0) return input.parkedUntil();
    VirtualChannel output = input.awaitedOutput();
    return output.awaitRoom(bytes, Math.max(from, output.port.outputFree()));
  }

  /**
   * Looks at them all again, after a credit within the router. It hands on those that may start.
   */
  void review(IntConsumer woken) {
    int before = count;
    count = 0;
    for (int index = 0; index < before; index++) {
      if (!keeps(channels[index])) woken.accept(channels[index]);
    }
  }

  /** When the first of those that stay parked may start. */
  long earliest() {
    return earliest;
  }

  /**
   * At the end of a visit, parks a head until its ports are free and, if it has one output channel,
   * that has room.
   */
  static void park(HeadPacket head) {
    VirtualChannel input = head.inputView();
    long free = Math.max(head.ready, head.inputFree());
    if (head.onlyPort() == HeadPacket.NO_PORT) {
      input.park(free, null, 0);
    } else {
      int room = head.hasChoice ? 0 : head.bufferBytes;
      input.park(Math.max(free, head.output().outputFree()), head.outputView(), room);
    }
  }

  /** How many of those in some lanes wait at a time for one link, and can take no other. */
  int waitingFor(int link, int fromLane, int toLane, long time) {
    int waiting = 0;
    for (int index = 0; index < count; index++) {
      VirtualChannel channel = state.channel(channels[index]);
      if (channel.port.lane >= fromLane
          && channel.port.lane < toLane
          && channel.awaitsOutput()
          && channel.awaitedOutput().port.number % state.outerPorts() == link
          && channel.port.inputFree() <= time
          && channel.buffer.headReady() <= time) waiting++;
    }
    return waiting;
  }
}
