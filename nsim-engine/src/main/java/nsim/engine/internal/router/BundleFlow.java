package nsim.engine.internal.router;

import nsim.engine.internal.arbitration.OldestFirst;
import nsim.engine.internal.machine.Bundling;
import nsim.engine.internal.machine.LinkClass;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.state.PacketLevelEvent;
import nsim.engine.internal.state.Port;
import nsim.engine.internal.state.RouterState;
import nsim.engine.internal.state.VirtualChannel;
import nsim.engine.pdes.Time;

/**
 * Flow control in an approximate run, whose packets move in the bundles and lanes of {@link
 * Bundling}. Within a lane the crossbar treats a bundle as one long packet. This class adds what
 * its packets would have done one by one: they stop when credits run short, share a link with those
 * of other lanes, and make those queue behind them.
 */
final class BundleFlow {
  private final RouterState state;
  private final Arbiter arbiter;
  private final LinkClass[] classes;
  private final LinkTiming[] links;
  private final int lanes;
  private final int fullBytes;
  private final long outputBuffer;
  private final long until;

  /** Then a packet also queues behind older ones in other buffers that want its output. */
  private final boolean oldestFirst;

  BundleFlow(Machine machine, RouterState state, Arbiter arbiter, LinkTiming[] links, long until) {
    this.arbiter = arbiter;
    this.state = state;
    this.links = links;
    this.until = until;
    oldestFirst = machine.router().arbitration() instanceof OldestFirst;
    classes = machine.links().distinct().toArray(LinkClass[]::new);
    lanes = machine.bundling().lanes();
    fullBytes = Math.toIntExact(machine.packets().fullBytes());
    outputBuffer = machine.router().outputBuffer();
  }

  /**
   * Keeps a packet for as long as it would have queued behind those of larger bundles in its
   * buffer. Tells whether it must still wait.
   */
  boolean holdsBack(HeadPacket packet, long now) {
    long queued = 0;
    for (int lane = packet.lane + 1; lane < lanes; lane++) {
      queued = Math.max(queued, queueAtInput(packet, lane, now));
      if (oldestFirst) queued = Math.max(queued, queueAtOutput(packet, lane, now));
    }
    if (now - packet.ready >= queued) return false;
    packet.inputView().port.holdInputUntil(Time.after(packet.ready, queued));
    return true;
  }

  private long queueAtInput(HeadPacket packet, int lane, long now) {
    VirtualChannel input = state.port(packet.inputPortNumber, lane).channel(packet.inputPlace);
    long waited = packet.ready - input.buffer.headReady();
    if (waited > 0) return Math.max(queueTime(packet, lane, waited), input.inputQueueTime());
    return input.port.inputFree() > now ? input.inputQueueTime() : 0;
  }

  private long queueAtOutput(HeadPacket packet, int lane, long now) {
    VirtualChannel output =
        state.port(packet.outputPortNumber(), lane).channel(packet.outputView().withinPort);
    boolean busy = output.port.outputFree() > now || output.applyCreditsUpTo(now) < fullBytes;
    return busy ? output.outputQueueTime() : 0;
  }

  /**
   * How long packets queue in a buffer where a lane's bundles wait for some time. The real buffer
   * drains at the same pace as the lane's, but holds less.
   */
  private long queueTime(HeadPacket packet, int lane, long waited) {
    LinkTiming link = links[packet.inputClass()];
    long held =
        (packet.inputPortNumber < state.outerPorts() ? link.inputBuffer : outputBuffer) / fullBytes;
    int packets = Bundling.packetsIn(lane);
    long heldInLane = (Math.ceilDiv(held, packets) + 1) * packets;
    double stay = (double) waited + (double) packets * (double) link.output.of(fullBytes);
    return Math.min(waited, (long) (stay * (double) held / (double) heldInLane));
  }

  /**
   * Takes the ports and the room downstream, and counts the packets. A bundle needs room only for
   * its first packet, and overdraws the rest.
   */
  void occupy(HeadPacket packet, int size, long start, long sent, long tail) {
    Port output = state.port(packet.outputPortNumber());
    long stall =
        start - Math.max(Math.max(packet.ready, packet.inputFree()), packet.output().outputFree());
    long sendingUntil = Math.max(start, output.sendingUntil()) + (sent - start);
    int packets = PacketLevelEvent.packets(size, fullBytes);
    if (tail <= until) {
      output.count(packets, PacketLevelEvent.bytes(size, fullBytes), stall, sendingUntil);
    }
    packet.inputView().park(0, null, 0);
    if (packet.lane > 0) packet.output().setSendingUntil(tail);
    packet.occupy(PacketLevelEvent.roomTaken(size, fullBytes), start, tail);
    if (output.number >= state.outerPorts()) return;
    long free = Math.max(tail, shareLink(packet, start, sent, sendingUntil));
    if (packets > 1 && output.number < state.networkPorts()) {
      LinkClass link = classes[packet.outputClass()];
      free =
          Math.max(free, Time.after(start, link.timeOfCredits(packets, fullBytes, tail - start)));
    }
    packet.output().holdOutputUntil(free);
  }

  /**
   * A packet goes at once between those of larger bundles, and puts off their lanes by its own
   * time. Returns when its own lane has its next turn, with an equal share for each input.
   */
  private long shareLink(HeadPacket packet, long start, long sent, long sendingUntil) {
    int port = packet.outputPortNumber();
    boolean shared = false;
    int others = 0;
    for (int lane = packet.lane + 1; lane < lanes; lane++) {
      Port larger = state.port(port, lane);
      if (larger.outputFree() <= start) continue;
      larger.holdOutputUntil(Time.after(larger.outputFree(), sent - start));
      shared = true;
      if (larger.sendingUntil() > start) others++;
    }
    if (!shared) return sendingUntil;
    int own = 1 + arbiter.rivals(packet, packet.lane, packet.lane + 1, start);
    others += arbiter.rivals(packet, packet.lane + 1, lanes, start);
    return Time.after(sent, (sent - start) * others / own);
  }

  /**
   * Notes how long a bundle's packets would have queued here. Returns the rest of its wait, which
   * they would have spent before they left their NIC, and so is no part of their latency.
   */
  long noteWait(HeadPacket packet, long start) {
    if (packet.lane == 0) return 0;
    long waited = start - packet.ready;
    long queued = queueTime(packet, packet.lane, waited);
    packet.inputView().noteQueueTime(packet.outputView(), queued);
    return waited - queued;
  }
}
