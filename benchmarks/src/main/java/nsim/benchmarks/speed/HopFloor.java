package nsim.benchmarks.speed;

import java.util.Arrays;
import java.util.Locale;

/**
 * A yardstick, not a simulator: Bruck all-to-all on a 3D torus with the parameters of
 * paper-torus.yaml compiled in. One thread; no MPI layer, statistics, options or output buffers;
 * every packet is full. It shows what the packet work alone costs on a machine, and gives a second
 * opinion on the simulated time.
 *
 * <p>Usage: {@code java HopFloor.java X Y Z BYTES_PER_PAIR}, with each side a power of two from 4
 * to 256.
 */
// Its logic must not change, or ratios to it could not be compared.
@SuppressWarnings({"OperatorPrecedence", "XorPower"})
public final class HopFloor {
  static final long PACKET = 32_000,
      PIPELINE = 146_000,
      CABLE = 100_000,
      CALL = 200_000,
      COPY_PER_BYTE = 100;
  static final long LOOKAHEAD = CABLE + PIPELINE, NEVER = Long.MAX_VALUE;
  static final int MTU = 256, SLOTS = 32, PORTS = 7, LANES = 14, NIC = 12, MAX_STEPS = 24;

  final int[] side;
  final int nodes, steps, packets;

  /**
   * Per router and input lane (port x 2 + virtual channel): a ring of (ready time, packet) pairs.
   */
  final long[] waiting;

  /**
   * Per router and output lane: a ring of the times at which downstream buffer slots become free.
   */
  final long[] credits;

  final int[] head,
      tail,
      creditHead,
      creditTail,
      occupied,
      neighbour,
      position,
      step,
      sent,
      received;
  final long[] inputFree, outputFree, wake, clock, nicFree, lastArrival;
  long hops, finish;
  int finished;

  HopFloor(int[] side, int bytesPerPair) {
    this.side = side;
    nodes = side[0] * side[1] * side[2];
    steps = Integer.numberOfTrailingZeros(nodes);
    packets = (int) Math.max(1, (long) nodes / 2 * bytesPerPair / MTU);
    waiting = new long[nodes * LANES * SLOTS * 2];
    credits = new long[nodes * LANES * SLOTS];
    head = new int[nodes * LANES];
    tail = new int[nodes * LANES];
    creditHead = new int[nodes * LANES];
    creditTail = new int[nodes * LANES];
    Arrays.fill(creditTail, SLOTS);
    occupied = new int[nodes];
    neighbour = new int[nodes * 6];
    position = new int[nodes];
    step = new int[nodes];
    sent = new int[nodes];
    received = new int[nodes * MAX_STEPS];
    lastArrival = new long[nodes * MAX_STEPS];
    inputFree = new long[nodes * PORTS];
    outputFree = new long[nodes * PORTS];
    wake = new long[nodes];
    clock = new long[nodes];
    nicFree = new long[nodes];
    for (int node = 0; node < nodes; node++) {
      for (int axis = 0, stride = 1; axis < 3; stride *= side[axis++]) {
        int at = node / stride % side[axis];
        position[node] |= at << 8 * axis;
        neighbour[node * 6 + 2 * axis] = node + ((at + 1) % side[axis] - at) * stride;
        neighbour[node * 6 + 2 * axis + 1] =
            node + ((at + side[axis] - 1) % side[axis] - at) * stride;
      }
    }
  }

  /**
   * Dimension order, ties in the plus direction, virtual channel 1 from the wrap-around link on.
   */
  int outputLane(int node, int target, int inputLane) {
    int here = position[node];
    if (here == target) return NIC;
    int axis = Integer.numberOfTrailingZeros(here ^ target) >> 3;
    int from = here >> 8 * axis & 255, length = side[axis];
    int ahead = (target >> 8 * axis & 255) - from & length - 1;
    int minus = 2 * ahead > length ? 1 : 0;
    boolean wraps = from == (minus == 1 ? 0 : length - 1);
    return 4 * axis + 2 * minus + (wraps ? 1 : inputLane >> 2 == axis ? inputLane & 1 : 0);
  }

  void arrive(int node, int lane, long ready, long packet) {
    int queue = node * LANES + lane, slot = (queue * SLOTS + (tail[queue]++ & SLOTS - 1)) * 2;
    waiting[slot] = ready;
    waiting[slot + 1] = packet | (long) outputLane(node, (int) packet, lane) << 40;
    occupied[node] |= 1 << lane;
  }

  /** Runs the rank's sendrecv steps as far as its arrivals and its injection buffer allow. */
  void inject(int node, long now) {
    int queue = node * LANES + NIC;
    while (step[node] < steps) {
      int round = step[node];
      if (sent[node] == packets) {
        if (received[node * MAX_STEPS + round] < packets) return;
        clock[node] = Math.max(clock[node], lastArrival[node * MAX_STEPS + round]);
        sent[node] = 0;
        if (++step[node] == steps) {
          finished++;
          finish = Math.max(finish, clock[node]);
        }
      } else if (tail[queue] - head[queue] == SLOTS) {
        return;
      } else {
        if (sent[node]++ == 0) clock[node] += CALL + COPY_PER_BYTE * MTU * packets;
        long start = Math.max(Math.max(clock[node], nicFree[node]), now);
        nicFree[node] = start + PACKET;
        arrive(
            node,
            NIC,
            start + LOOKAHEAD,
            (long) round << 32 | position[node + (1 << round) & nodes - 1]);
      }
    }
  }

  /** Forwards, in time order, every packet that can leave this router before the limit. */
  void advance(int node, long limit) {
    while (true) {
      long start = NEVER, since = NEVER;
      int lane = -1;
      for (int rest = occupied[node]; rest != 0; rest &= rest - 1) {
        int in = Integer.numberOfTrailingZeros(rest), queue = node * LANES + in;
        int slot = (queue * SLOTS + (head[queue] & SLOTS - 1)) * 2,
            out = (int) (waiting[slot + 1] >> 40);
        long ready = waiting[slot];
        long time =
            Math.max(
                ready,
                Math.max(outputFree[node * PORTS + out / 2], inputFree[node * PORTS + in / 2]));
        if (out != NIC) {
          int link = node * LANES + out;
          if (creditHead[link] == creditTail[link]) continue;
          time = Math.max(time, credits[link * SLOTS + (creditHead[link] & SLOTS - 1)]);
        }
        if (time < start || time == start && ready < since) {
          start = time;
          since = ready;
          lane = in;
        }
      }
      if (start >= limit) {
        wake[node] = start;
        return;
      }
      forward(node, lane, start);
    }
  }

  void forward(int node, int in, long start) {
    int queue = node * LANES + in;
    long word = waiting[(queue * SLOTS + (head[queue]++ & SLOTS - 1)) * 2 + 1];
    int out = (int) (word >> 40);
    if (head[queue] == tail[queue]) occupied[node] &= ~(1 << in);
    long end = start + PACKET;
    outputFree[node * PORTS + out / 2] = inputFree[node * PORTS + in / 2] = end;
    if (in != NIC) {
      int upstream = neighbour[node * 6 + (in / 2 ^ 1)], link = upstream * LANES + in;
      credits[link * SLOTS + (creditTail[link]++ & SLOTS - 1)] = end + LOOKAHEAD;
      if (occupied[upstream] != 0) wake[upstream] = Math.min(wake[upstream], end + LOOKAHEAD);
    }
    if (out != NIC) {
      int next = neighbour[node * 6 + out / 2];
      creditHead[node * LANES + out]++;
      arrive(next, out, start + LOOKAHEAD, word & (1L << 40) - 1);
      wake[next] = Math.min(wake[next], start + LOOKAHEAD);
      hops++;
    } else {
      int round = node * MAX_STEPS + ((int) (word >> 32) & 255);
      received[round]++;
      lastArrival[round] = end + CABLE;
    }
    if (in == NIC) {
      inject(node, end + LOOKAHEAD);
    } else if (out == NIC) {
      inject(node, 0);
    }
  }

  void run() {
    for (int node = 0; node < nodes; node++) inject(node, 0);
    for (long limit = LOOKAHEAD; finished < nodes; limit += LOOKAHEAD) {
      for (int node = 0; node < nodes; node++) {
        if (wake[node] < limit) advance(node, limit);
      }
    }
  }

  public static void main(String[] args) {
    int[] numbers = Arrays.stream(args).mapToInt(Integer::parseInt).toArray();
    HopFloor floor = new HopFloor(Arrays.copyOf(numbers, 3), numbers[3]);
    long begin = System.nanoTime();
    floor.run();
    double seconds = (System.nanoTime() - begin) / 1e9;
    System.out.printf(
        Locale.ROOT,
        "packets=%d packet_hops=%d simulated_time_ns=%.3f seconds=%.3f hops_per_second=%.0f%n",
        (long) floor.nodes * floor.steps * floor.packets,
        floor.hops,
        floor.finish / 1e3,
        seconds,
        floor.hops / seconds);
  }
}
