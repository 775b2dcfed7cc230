package nsim.engine.internal.traffic;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLong;
import nsim.engine.internal.machine.Draws;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.nic.MleSink;
import nsim.engine.internal.nic.NodeSoftware;
import nsim.engine.internal.nic.Workload;
import nsim.engine.internal.state.PacketIdentity;
import nsim.engine.pdes.Context;
import nsim.engine.pdes.Randomness;
import nsim.engine.pdes.Time;

/**
 * Every node's Poisson stream of packets. A packet is drawn only when a NIC is free for it, with
 * the time at which it was made, so a source queue of any length is two numbers.
 */
final class Sources implements Workload {
  private static final long STREAM = -2;
  private static final int MOST_DRAWS = 32;

  private final Machine machine;
  private final Destinations destinations;
  private final MeasuringPeriod schedule;
  private final long seed;
  private final double meanInterval;
  private final long[] drawn;
  private final double[] lastMade;
  private final Tally total = new Tally();
  private final long[] madeBySlice = new long[MeasuringPeriod.SLICES];
  private final long measured;

  /** It only ends the run early, when nothing more could change the result. */
  private final AtomicLong awaited;

  Sources(
      Machine machine,
      Destinations destinations,
      MeasuringPeriod schedule,
      double load,
      long seed) {
    this.machine = machine;
    this.destinations = destinations;
    this.schedule = schedule;
    this.seed = Randomness.at(seed, STREAM);
    meanInterval = packetTime(machine) / load;
    drawn = new long[machine.topology().nodes()];
    lastMade = new double[drawn.length];
    for (int node = 0; node < drawn.length; node++) {
      if (startsOn(node)) countAhead(node);
    }
    measured = Arrays.stream(madeBySlice).sum();
    awaited = new AtomicLong(measured);
  }

  static double packetTime(Machine machine) {
    return (double) machine.node().nicRate().picos(machine.packets().fullBytes());
  }

  private void countAhead(int node) {
    double made = interval(node, 0);
    for (long count = 1; (long) made < schedule.end(); count++) {
      if (schedule.covers((long) made)) madeBySlice[schedule.slice((long) made)]++;
      made += interval(node, count);
    }
  }

  private double interval(int node, long count) {
    return -meanInterval * StrictMath.log(1 - Draws.fraction(draw(node, 2 * count)));
  }

  private long draw(int node, long index) {
    return Randomness.at(Randomness.at(seed, node), index);
  }

  /** The packets made in the measured time, whether or not they were ever sent. */
  long measured() {
    return measured;
  }

  /** Leaving out the packets that never arrived would make the worst overload look the quickest. */
  void addUndelivered(Tally tally) {
    for (int slice = 0; slice < MeasuringPeriod.SLICES; slice++) {
      long age = schedule.deadline() - schedule.sliceEnd(slice);
      for (long count = tally.deliveredBySlice[slice]; count < madeBySlice[slice]; count++) {
        tally.latencies.add(age);
      }
    }
  }

  Tally total() {
    return total;
  }

  @Override
  public boolean startsOn(int node) {
    return machine.fabric().usable().isAlive(node);
  }

  @Override
  public boolean countsSourceQueue() {
    return true;
  }

  @Override
  public NodeSoftware open(MleSink nics, Context context) {
    return new Generator(nics, context);
  }

  /** Keeps one packet at each NIC of a partition's nodes. */
  private final class Generator implements NodeSoftware {
    private final MleSink nics;
    private final Context context;
    private final Tally tally = new Tally();

    Generator(MleSink nics, Context context) {
      this.nics = nics;
      this.context = context;
    }

    @Override
    public void close() {
      total.addAll(tally);
    }

    @Override
    public long wake(int node, long now) {
      for (int nic = 0; nic < machine.node().nics(); nic++) {
        if (machine.fabric().usable().has(node, nic)) submitNext(node, nic);
      }
      return Time.NEVER;
    }

    @Override
    public long departed(int node, int nic, long identity, long now) {
      submitNext(node, nic);
      return Time.NEVER;
    }

    private void submitNext(int node, int nic) {
      long count = drawn[node]++;
      lastMade[node] += interval(node, count);
      long random = draw(node, 2 * count + 1);
      int destination = reachable(node, nic, random);
      nics.enqueue(
          node,
          nic,
          Math.min((long) lastMade[node], schedule.deadline() + 1),
          PacketIdentity.of(
              PacketIdentity.message(node, (int) count),
              PacketIdentity.Kind.DATA,
              machine.fabric().usable().receiver(destination, arrivalNic(nic, random), nic)),
          destination,
          machine.packets().mtu(),
          0,
          machine.packets().gap());
    }

    /**
     * A destination that the NIC cannot reach is drawn again. Where the pattern has no other, the
     * packet goes to the node itself.
     */
    private int reachable(int node, int nic, long random) {
      for (int attempt = 0; attempt < MOST_DRAWS; attempt++) {
        int destination =
            destinations.of(node, attempt == 0 ? random : Randomness.at(random, -attempt));
        if (machine.fabric().usable().receiver(destination, nic, nic) >= 0) return destination;
      }
      return node;
    }

    /** Under {@code own}, a packet is for any rank of its node, and so for any of its NICs. */
    private int arrivalNic(int nic, long random) {
      if (machine.mpi().nicSelection() != Machine.NicSelection.OWN) return nic;
      int wanted = Draws.below(Randomness.at(random, 1), machine.node().nics());
      return machine.fabric().nics().beside(wanted, nic);
    }

    @Override
    public long arrived(int node, long identity, int hops, long now) {
      return Time.NEVER;
    }

    @Override
    public long packets(int node, long identity) {
      return 1;
    }

    @Override
    public void countPackets(long birth, long arrival, int hops, int count) {
      if (schedule.covers(arrival)) tally.accepted++;
      if (!schedule.covers(birth)) return;
      tally.latencies.add(arrival - birth);
      tally.deliveredBySlice[schedule.slice(birth)]++;
      tally.hops += hops;
      if (awaited.decrementAndGet() == 0) context.stopAfter(Math.max(arrival, schedule.end()));
    }
  }
}
