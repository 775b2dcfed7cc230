package nsim.engine.internal.router;

import nsim.engine.internal.machine.Machine;
import nsim.engine.pdes.Time;

/** When a packet's ways on open, and which of them it takes. */
final class Ways {
  private final Layout layout;

  /** The room of an empty buffer, which no later way can beat. */
  private final long mostRoom;

  Ways(Machine.Router design, Layout layout) {
    this.layout = layout;
    mostRoom = design.outputBuffer() > 0 ? design.outputBuffer() : design.inputBuffer();
  }

  /** When the packet can start, if nothing else moves first. It is left aimed at that way. */
  long earliestStart(long[] state, Contender packet) {
    long from = Math.max(packet.bound, state[packet.port + Port.INPUT_FREE]);
    if (packet.unrevised) return from;
    if (packet.hasChoice) return firstToOpen(state, packet, from);
    long free = Math.max(from, state[packet.outputPort + Port.OUTPUT_FREE]);
    return roomTime(state, packet.outputLane, packet.bufferBytes, free);
  }

  private long firstToOpen(long[] state, Contender packet, long from) {
    long earliest = Time.NEVER;
    int bestOffer = 0;
    int bestChannel = Offer.firstChannel(packet.offers[0]);
    for (int index = 0; index < packet.offerCount && earliest > from; index++) {
      long offer = packet.offers[index];
      int port = layout.port(Offer.portNumber(offer));
      long free = Math.max(from, state[port + Port.OUTPUT_FREE]);
      int channel = Offer.firstChannel(offer);
      for (int end = channel + Offer.channels(offer); free < earliest && channel < end; channel++) {
        long start = roomTime(state, Layout.lane(port, channel), packet.bufferBytes, free);
        if (start < earliest) {
          earliest = start;
          bestOffer = index;
          bestChannel = channel;
        }
      }
    }
    packet.firstOpen = bestOffer;
    aim(packet, bestOffer, bestChannel);
    return earliest;
  }

  /** Points a packet that starts now at the best of its ways that are open. */
  void choose(long[] state, Contender packet, long now) {
    long bestScore = -1;
    int bestOffer = 0;
    int bestChannel = 0;
    for (int index = packet.firstOpen; index < packet.offerCount && bestScore < mostRoom; index++) {
      long offer = packet.offers[index];
      int port = layout.port(Offer.portNumber(offer));
      if (state[port + Port.OUTPUT_FREE] > now) continue;
      int channel = Offer.firstChannel(offer);
      for (int end = channel + Offer.channels(offer); channel < end; channel++) {
        long room = Lane.roomAt(state, Layout.lane(port, channel), now);
        long score = Offer.isEscape(offer) ? 0 : room;
        if (room >= packet.bufferBytes && score > bestScore) {
          bestScore = score;
          bestOffer = index;
          bestChannel = channel;
        }
      }
    }
    aim(packet, bestOffer, bestChannel);
  }

  private static void aim(Contender packet, int index, int channel) {
    long offer = packet.offers[index];
    packet.aim(Offer.portNumber(offer), channel, Offer.newState(offer));
  }

  private static long roomTime(long[] state, int lane, int bytes, long free) {
    if (state[lane + Lane.ROOM] >= bytes) return free;
    long start = Lane.roomTime(state, lane, bytes, free);
    if (start == Time.NEVER) state[Header.STARVED] |= 1L << lane;
    return start;
  }
}
