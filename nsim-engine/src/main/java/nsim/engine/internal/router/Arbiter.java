package nsim.engine.internal.router;

import java.util.Arrays;
import nsim.engine.internal.machine.Machine;
import nsim.engine.pdes.Time;
import nsim.routing.Routing;

/**
 * Finds the next packet to move in the router being visited: the one that can start first, and of
 * those the oldest, or the next in its output's rotation. The choice depends only on inputs that
 * are due by then, however many later ones the router already holds.
 */
final class Arbiter {
  private final Layout layout;
  private final Routing routing;
  private final int channels;
  private final int nics;
  private final boolean roundRobin;
  private final boolean outputBuffers;

  /** The room of an empty buffer, which no later way can beat. */
  private final long mostRoom;

  private Contender[] contenders = new Contender[0];
  private int count;
  private int winner;

  Arbiter(Machine machine, Layout layout) {
    this.layout = layout;
    routing = machine.routing();
    channels = machine.router().virtualChannels();
    nics = machine.node().nics();
    roundRobin = machine.router().roundRobin();
    outputBuffers = machine.router().outputBuffer() > 0;
    mostRoom = outputBuffers ? machine.router().outputBuffer() : machine.router().inputBuffer();
  }

  /** Starts a visit. */
  void open(int router, long[] state) {
    count = 0;
    state[Header.STARVED] = 0;
    state[Header.CLOCK] = Math.max(state[Header.CLOCK], state[Header.CROSSBAR_WAKE]);
    for (int word = 0; word < layout.occupiedWords(); word++) {
      for (long rest = state[Header.OCCUPIED + word]; rest != 0; rest &= rest - 1) {
        enter(router, state, word * Long.SIZE + Long.numberOfTrailingZeros(rest));
      }
    }
  }

  /** Adds a lane that has become occupied. */
  void enter(int router, long[] state, int laneNumber) {
    if (count == contenders.length) grow();
    Contender contender = contenders[count++];
    contender.router = router;
    contender.networkPorts = Header.networkPorts(state);
    contender.portShift = outputBuffers ? layout.outerPorts(state) : 0;
    contender.laneNumber = laneNumber;
    contender.port = layout.port(layout.portNumber(laneNumber));
    contender.queue = Layout.lane(contender.port, layout.channel(laneNumber)) + Lane.QUEUE;
    readHead(state, contender, Fifo.first(state, contender.queue));
    Lane.roomAt(state, contender.outputLane, state[Header.CLOCK]);
  }

  private void grow() {
    contenders = Arrays.copyOf(contenders, count + 1 + count / 2);
    for (int index = count; index < contenders.length; index++) {
      contenders[index] = new Contender(layout, channels);
    }
  }

  /** Returns the earliest time at which a packet can start; {@link #winner} is then that packet. */
  long choose(long[] state) {
    long earliest = Time.NEVER;
    for (int index = 0; index < count; index++) {
      Contender contender = contenders[index];
      if (contender.bound > earliest) continue;
      long start = earliestStart(state, contender);
      contender.bound = start;
      if (start < earliest
          || (start == earliest && start != Time.NEVER && beats(state, contender, winner()))) {
        earliest = start;
        winner = index;
      }
    }
    return earliest;
  }

  Contender winner() {
    return contenders[winner];
  }

  /** Looks again at the winner's lane, whose first packet has gone or changed. */
  void refreshWinner(long[] state, int head) {
    Contender contender = contenders[winner];
    if (head == 0) {
      Header.flipOccupied(state, contender.laneNumber);
      contenders[winner] = contenders[--count];
      contenders[count] = contender;
      if (count == 0) state[Header.STARVED] = 0;
    } else {
      readHead(state, contender, head);
    }
  }

  /** Notes a credit made during the visit, which may let a packet start sooner than was known. */
  void creditAt(long time) {
    for (int index = 0; index < count; index++) {
      contenders[index].bound = Math.min(contenders[index].bound, time);
    }
  }

  private void readHead(long[] state, Contender contender, int packet) {
    contender.ready = state[packet + Packet.READY];
    contender.bound = contender.ready;
    contender.route = state[packet + Packet.ROUTE];
    contender.bufferBytes = Packet.bufferBytes(Packet.wireBytes(state[packet + Packet.EXTENT]));
    contender.ways = 0;
    int localNode = contender.destination() - Header.firstNode(state);
    if (outputBuffers && layout.portNumber(contender.laneNumber) >= contender.portShift) {
      contender.aim(
          contender.laneNumber - layout.laneNumber(contender.portShift, 0), contender.state());
    } else if (Integer.compareUnsigned(localNode, Header.nodes(state)) < 0) {
      int terminal = localNode * nics + Identity.nic(state[packet + Packet.IDENTITY]);
      int port = contender.portShift + contender.networkPorts + terminal;
      contender.aim(layout.laneNumber(port, contender.inputChannel()), contender.state());
    } else if (Packet.isUnrevised(contender.route)) {
      contender.aim(contender.laneNumber, contender.state());
    } else {
      routing.route(contender);
      if (contender.ways == 0) throw noWay(contender);
      contender.take(0);
    }
  }

  private static IllegalStateException noWay(Contender contender) {
    return new IllegalStateException(
        "the routing offered no way from router "
            + contender.router
            + " to node "
            + contender.destination());
  }

  private long earliestStart(long[] state, Contender contender) {
    long from =
        Math.max(
            Math.max(contender.ready, state[contender.port + Port.INPUT_FREE]),
            state[Header.CLOCK]);
    if (Packet.isUnrevised(contender.route)) return from;
    if (contender.ways <= 1) return startOnWay(state, contender, from);
    long earliest = Time.NEVER;
    int first = 0;
    for (int way = 0; way < contender.ways && earliest > from; way++) {
      contender.take(way);
      long start = startOnWay(state, contender, from);
      if (start < earliest) {
        earliest = start;
        first = way;
      }
    }
    contender.take(first);
    return earliest;
  }

  private static long startOnWay(long[] state, Contender contender, long from) {
    long free = Math.max(from, state[contender.outputPort + Port.OUTPUT_FREE]);
    long start = Lane.roomTime(state, contender.outputLane, contender.bufferBytes, free);
    if (start == Time.NEVER) state[Header.STARVED] |= 1L << contender.outputLaneNumber;
    return start;
  }

  /** Points the winner at the best of its ways that are open now. */
  void chooseWay(long[] state, long now) {
    Contender contender = winner();
    int best = 0;
    long bestScore = -1;
    for (int way = 0; way < contender.ways; way++) {
      contender.take(way);
      if (state[contender.outputPort + Port.OUTPUT_FREE] > now) continue;
      long room = Lane.roomAt(state, contender.outputLane, now);
      if (room < contender.bufferBytes) continue;
      long score = contender.isEscape(way) ? 0 : room;
      if (score > bestScore) {
        bestScore = score;
        best = way;
      }
      if (score >= mostRoom) break;
    }
    contender.take(best);
  }

  private boolean beats(long[] state, Contender challenger, Contender holder) {
    long order =
        roundRobin
            ? turn(state, challenger) - turn(state, holder)
            : challenger.ready - holder.ready;
    return order != 0 ? order < 0 : challenger.laneNumber < holder.laneNumber;
  }

  /** How many lanes come before this one in its output's rotation. */
  private long turn(long[] state, Contender contender) {
    long after = contender.laneNumber - state[contender.outputPort + Port.LAST_SERVED] - 1;
    return after >= 0 ? after : after + layout.laneNumber(layout.allPorts(state), 0);
  }
}
