package nsim.engine.internal.router;

import nsim.engine.internal.machine.Machine;
import nsim.engine.pdes.Randomness;
import nsim.engine.pdes.Time;

/** When a packet's ways on open, and which of them it takes. */
final class Ways {
  private final Layout layout;

  /** The room of an empty buffer, which no later way can beat. */
  private final long mostRoom;

  private final boolean outputBuffers;

  /** The room of an output buffer that holds only the packet that its link is sending. */
  private final long unqueuedRoom;

  Ways(Machine machine, Layout layout) {
    Machine.Router design = machine.router();
    outputBuffers = design.outputBuffer() > 0;
    unqueuedRoom = design.outputBuffer() - machine.packets().fullBytes();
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
    long needed = neededRoom(packet);
    long earliest = Time.NEVER;
    int bestOffer = 0;
    int bestChannel = Offer.firstChannel(packet.offers[0]);
    for (int index = 0; index < packet.offerCount && earliest > from; index++) {
      long offer = packet.offers[index];
      int port = layout.port(Offer.portNumber(offer));
      long free = Math.max(from, state[port + Port.OUTPUT_FREE]);
      int channel = Offer.firstChannel(offer);
      for (int end = channel + Offer.channels(offer); free < earliest && channel < end; channel++) {
        long start = roomTime(state, Layout.lane(port, channel), needed, free);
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
    // Deep output buffers downstream hide congestion, so equal ports are then drawn by lot.
    // Taking them in turn would not do: flows fall into step, and keep their ports.
    boolean byLot = outputBuffers && packet.hasChoiceOfPort;
    long needed = neededRoom(packet);
    long bestScore = -1;
    long bestLot = Long.MAX_VALUE;
    int bestOffer = 0;
    int bestChannel = 0;
    for (int index = packet.firstOpen;
        index < packet.offerCount && (byLot || bestScore < mostRoom);
        index++) {
      long offer = packet.offers[index];
      int port = layout.port(Offer.portNumber(offer));
      long lastUse = state[port + Port.OUTPUT_FREE];
      if (lastUse > now) continue;
      // An unused port wins, so that an idle network keeps to the routing's first choice.
      long lot = byLot && lastUse > 0 ? draw(packet, Offer.portNumber(offer), now) : Long.MIN_VALUE;
      int channel = Offer.firstChannel(offer);
      for (int end = channel + Offer.channels(offer); channel < end; channel++) {
        long room = Lane.roomAt(state, Layout.lane(port, channel), now);
        long score = Offer.isEscape(offer) ? 0 : room;
        if (room >= needed && (score > bestScore || (score == bestScore && lot < bestLot))) {
          bestLot = lot;
          bestScore = score;
          bestOffer = index;
          bestChannel = channel;
        }
      }
    }
    aim(packet, bestOffer, bestChannel);
  }

  private static long draw(Contender packet, int port, long now) {
    return Randomness.at(
        Randomness.at(now, packet.router), ((long) packet.portNumber << Integer.SIZE) | port);
  }

  /** A packet that could take another port does not join a queue in an output buffer. */
  private long neededRoom(Contender packet) {
    return packet.hasChoiceOfPort ? Math.max(packet.bufferBytes, unqueuedRoom) : packet.bufferBytes;
  }

  private static void aim(Contender packet, int index, int channel) {
    long offer = packet.offers[index];
    packet.aim(Offer.portNumber(offer), channel, Offer.newState(offer));
  }

  private static long roomTime(long[] state, int lane, long bytes, long free) {
    if (state[lane + Lane.ROOM] >= bytes) return free;
    long start = Lane.roomTime(state, lane, bytes, free);
    if (start == Time.NEVER) state[Header.STARVED] |= 1L << lane;
    return start;
  }
}
