package nsim.engine.internal.router;

import nsim.engine.internal.machine.LinkClass;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.state.Port;
import nsim.engine.pdes.Randomness;
import nsim.engine.pdes.Time;

/**
 * Output selection: works out when each of a packet's candidate outputs is open, and which it
 * takes. An output channel is open when its port is free and the buffer beyond it has room.
 */
final class OutputSelector {

  private final boolean outputBuffers;

  /** The room of the largest empty buffer, which no later candidate can beat. */
  private final long mostRoom;

  /** The room of an output buffer that holds only the packet that its link is sending. */
  private final long unqueuedRoom;

  OutputSelector(Machine machine) {
    Machine.Router design = machine.router();
    outputBuffers = design.outputBuffer() > 0;
    mostRoom =
        outputBuffers
            ? design.outputBuffer()
            : machine.links().network().stream()
                .mapToLong(LinkClass::inputBuffer)
                .max()
                .orElseThrow();
    unqueuedRoom = design.outputBuffer() - machine.packets().fullBytes();
  }

  /** When the packet can start, if nothing else moves first. It selects the output open by then. */
  long earliestStart(HeadPacket packet) {
    if (!packet.hasChoice && !packet.unrevised) {
      return packet.earliestStart(packet.bufferBytes, packet.bound);
    }
    long from = Math.max(packet.bound, packet.inputFree());
    return packet.unrevised ? from : firstToOpen(packet, from);
  }

  private long firstToOpen(HeadPacket packet, long from) {
    long needed = neededRoom(packet);
    long earliest = Time.NEVER;
    int best = 0;
    int bestChannel = RouteCandidate.firstChannel(packet.candidates[0]);
    for (int index = 0; index < packet.candidateCount && earliest > from; index++) {
      long candidate = packet.candidates[index];
      Port port = packet.port(RouteCandidate.port(candidate));
      long free = Math.max(from, port.outputFree());
      int channel = RouteCandidate.firstChannel(candidate);
      for (int end = channel + RouteCandidate.channels(candidate);
          free < earliest && channel < end;
          channel++) {
        long start = port.channel(channel).awaitRoom(needed, free);
        if (start < earliest) {
          earliest = start;
          best = index;
          bestChannel = channel;
        }
      }
    }
    packet.firstOpen = best;
    packet.selectCandidate(best, bestChannel);
    return earliest;
  }

  /** For a packet that starts now, selects the open channel with most room, and an escape last. */
  void selectBest(HeadPacket packet, long now) {
    // Deep output buffers downstream hide congestion, as bundles do, so equal ports are then drawn
    // by lot.
    // Taking them in turn would not do: flows fall into step, and keep their ports.
    boolean byLot = (outputBuffers || packet.lane > 0) && packet.hasChoiceOfPort;
    long needed = neededRoom(packet);
    long bestScore = -1;
    long bestLot = Long.MAX_VALUE;
    int best = 0;
    int bestChannel = 0;
    for (int index = packet.firstOpen;
        index < packet.candidateCount && (byLot || bestScore < mostRoom);
        index++) {
      long candidate = packet.candidates[index];
      Port port = packet.port(RouteCandidate.port(candidate));
      if (port.outputFree() > now) continue;
      long lot = byLot ? draw(packet, port, now) : 0;
      int channel = RouteCandidate.firstChannel(candidate);
      for (int end = channel + RouteCandidate.channels(candidate); channel < end; channel++) {
        long room = port.channel(channel).applyCreditsUpTo(now);
        long score = RouteCandidate.isEscape(candidate) ? 0 : room;
        if (room >= needed && (score > bestScore || (score == bestScore && lot < bestLot))) {
          bestScore = score;
          bestLot = lot;
          best = index;
          bestChannel = channel;
        }
      }
    }
    packet.selectCandidate(best, bestChannel);
  }

  /**
   * The lowest number wins. A port that has never sent draws it, so an idle network takes the first
   * candidate.
   */
  private static long draw(HeadPacket packet, Port port, long now) {
    if (port.outputFree() == 0) return Long.MIN_VALUE;
    return Randomness.at(
        Randomness.at(now, packet.router()),
        ((long) packet.inputPortNumber << Integer.SIZE) | port.number);
  }

  /** A packet that could take another port does not join a queue in an output buffer. */
  private long neededRoom(HeadPacket packet) {

    return packet.hasChoiceOfPort ? Math.max(packet.bufferBytes, unqueuedRoom) : packet.bufferBytes;
  }
}
