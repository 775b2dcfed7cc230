package nsim.engine.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nsim.engine.internal.Scenario.Flow;

/**
 * A second opinion on contention: the model's rules for a ring with two virtual channels, written
 * as plainly as possible and stepped one nanosecond at a time. It shares no code with the engine.
 */
final class TickingRing {
  /** Nanoseconds, bytes, and nanoseconds a byte. */
  record Design(
      int nodes,
      int latency,
      int pipeline,
      int creditLatency,
      int mtu,
      int header,
      int inputBuffer,
      int outputBuffer,
      int linkPace,
      int routerPace,
      int nicPace,
      boolean roundRobin) {}

  private record Parcel(int flow, int destination, int bytes, long ready, long tailReady) {}

  private record Credit(long time, int[] room, int lane, int bytes) {}

  /** Ports are up, down and the node's, then the same three as output buffers. */
  private static final int NODE = 2;

  private static final int PORTS = 3;
  private static final int LANES = 4 * PORTS;

  private final class Router {
    final List<Deque<Parcel>> queues =
        Stream.<Deque<Parcel>>generate(ArrayDeque::new).limit(LANES).toList();
    final int[] room =
        IntStream.range(0, LANES)
            .map(lane -> lane < 2 * PORTS ? design.inputBuffer() : design.outputBuffer())
            .toArray();
    final long[] inputFree = new long[2 * PORTS];
    final long[] outputFree = new long[2 * PORTS];
    final int[] lastServed = {-1, -1, -1, -1, -1, -1};
    final Deque<Parcel> unsent = new ArrayDeque<>();
    final int[] nicRoom = {design.inputBuffer()};
    long nicFree;
  }

  private final Design design;
  private final List<Router> routers;
  private final List<Credit> credits = new ArrayList<>();
  private Double[] arrivals;
  private int undelivered;

  TickingRing(Design design) {
    this.design = design;
    routers = Stream.generate(Router::new).limit(design.nodes()).toList();
  }

  List<Double> arrivals(Flow... flows) {
    arrivals = new Double[flows.length];
    for (int index = 0; index < flows.length; index++) {
      Flow flow = flows[index];
      for (long left = flow.bytes(); left > 0; left -= design.mtu(), undelivered++) {
        int bytes = (int) Math.min(left, design.mtu()) + design.header();
        routers
            .get(flow.source())
            .unsent
            .add(new Parcel(index, flow.destination(), bytes, flow.at(), 0));
      }
    }
    for (long now = 0; undelivered > 0; now++) tick(now);
    return List.of(arrivals);
  }

  private void tick(long now) {
    for (Credit credit : credits) {
      if (credit.time() == now) credit.room()[credit.lane()] += credit.bytes();
    }
    credits.removeIf(credit -> credit.time() == now);
    for (int at = 0; at < design.nodes(); at++) {
      inject(routers.get(at), now);
      for (int lane = winner(at, now); lane >= 0; lane = winner(at, now)) move(at, lane, now);
    }
  }

  private void inject(Router router, long now) {
    Parcel parcel = router.unsent.peek();
    if (parcel == null
        || parcel.ready() > now
        || router.nicFree > now
        || router.nicRoom[0] < parcel.bytes()) {
      return;
    }
    router.nicRoom[0] -= router.unsent.remove().bytes();
    router.nicFree = now + (long) parcel.bytes() * Math.max(design.nicPace(), design.linkPace());
    router
        .queues
        .get(2 * NODE)
        .add(later(parcel, now, router.nicFree, design.latency() + design.pipeline()));
  }

  private static Parcel later(Parcel parcel, long head, long tail, int delay) {
    return new Parcel(
        parcel.flow(), parcel.destination(), parcel.bytes(), head + delay, tail + delay);
  }

  private int winner(int at, long now) {
    Router router = routers.get(at);
    int winner = -1;
    long best = Long.MAX_VALUE;
    for (int lane = 0; lane < LANES; lane++) {
      Parcel parcel = router.queues.get(lane).peek();
      if (parcel == null || parcel.ready() > now || router.inputFree[lane / 2] > now) continue;
      int out = outputLane(at, lane, parcel);
      if (router.outputFree[out / 2] > now
          || (out / 2 != NODE && router.room[out] < parcel.bytes())) {
        continue;
      }
      int lanesInUse = design.outputBuffer() > 0 ? LANES : LANES / 2;
      long rank =
          design.roundRobin()
              ? Math.floorMod(lane - router.lastServed[out / 2] - 1, lanesInUse)
              : parcel.ready();
      if (rank < best) {
        best = rank;
        winner = lane;
      }
    }
    return winner;
  }

  private int outputLane(int at, int lane, Parcel parcel) {
    if (lane >= 2 * PORTS) return lane - 2 * PORTS;
    int buffered = design.outputBuffer() > 0 ? 2 * PORTS : 0;
    int ahead = Math.floorMod(parcel.destination() - at, design.nodes());
    if (ahead == 0) return buffered + 2 * NODE + lane % 2;
    boolean down = 2 * ahead > design.nodes();
    boolean wraps = at == (down ? 0 : design.nodes() - 1);
    return buffered + (down ? 2 : 0) + (wraps ? 1 : lane % 2);
  }

  private int pace(int port) {
    if (port >= PORTS) return design.routerPace();
    int pace = Math.max(design.linkPace(), port == NODE ? design.nicPace() : 0);
    return design.outputBuffer() > 0 ? pace : Math.max(pace, design.routerPace());
  }

  private void move(int at, int lane, long now) {
    Router router = routers.get(at);
    Parcel parcel = router.queues.get(lane).remove();
    int out = outputLane(at, lane, parcel);
    long tail = Math.max(now + (long) parcel.bytes() * pace(out / 2), parcel.tailReady());
    router.inputFree[lane / 2] = tail;
    router.outputFree[out / 2] = tail;
    router.lastServed[out / 2] = lane;
    router.room[out] -= parcel.bytes();

    long known = tail + design.latency() + design.creditLatency();
    if (lane / 2 < NODE) {
      credits.add(new Credit(known, across(at, lane).room, lane ^ 2, parcel.bytes()));
    } else if (lane / 2 == NODE) {
      credits.add(new Credit(known, router.nicRoom, 0, parcel.bytes()));
    } else {
      credits.add(new Credit(tail, router.room, lane, parcel.bytes()));
    }

    if (out / 2 < NODE) {
      across(at, out)
          .queues
          .get(out ^ 2)
          .add(later(parcel, now, tail, design.latency() + design.pipeline()));
    } else if (out / 2 == NODE) {
      arrivals[parcel.flow()] = (double) tail + design.latency();
      undelivered--;
    } else {
      router.queues.get(out).add(later(parcel, now, tail, 0));
    }
  }

  private Router across(int at, int lane) {
    return routers.get(Math.floorMod(at + (lane < 2 ? 1 : -1), design.nodes()));
  }
}
