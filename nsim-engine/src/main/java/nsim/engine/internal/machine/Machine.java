package nsim.engine.internal.machine;

import java.math.BigDecimal;
import java.util.Map;
import nsim.engine.internal.arbitration.ArbitrationPolicy;
import nsim.mgen.internal.collective.CollectiveSettings;
import nsim.routing.Routing;
import nsim.topology.Topology;

/**
 * A checked machine. Times are picoseconds and sizes bytes; {@link Keys} says what each part means.
 *
 * @param networkLinks the directed router-to-router links
 * @param resolved every key with its value as text, from which the same machine can be read
 */
public record Machine(
    Topology topology,
    long networkLinks,
    Routing routing,
    Link link,
    Router router,
    Packets packets,
    Node node,
    Mpi mpi,
    Map<String, String> resolved) {
  /** The longest packet on the wire; a packet's size travels in 24 bits. */
  public static final long LONGEST_PACKET = (1 << 24) - 1;

  /** The longest time that one packet may take on a cable; it travels in 40 bits. */
  public static final long SLOWEST_PACKET = (1L << 40) - 1;

  /** Cables. */
  public record Link(Rate bandwidth, long latency) {
    /** The share of its capacity over a time that so many bytes take. */
    public double utilization(double bytes, long picos) {
      return picos == 0 ? 0 : bytes * 1e12 / (double) picos / bandwidth.approximately();
    }
  }

  /** Routers; the pipeline is the time from a head's arrival until it may leave. */
  public record Router(
      Rate bandwidth,
      long pipeline,
      long creditLatency,
      int virtualChannels,
      long inputBuffer,
      long outputBuffer,
      ArbitrationPolicy arbitration) {}

  /** How messages are cut. */
  public record Packets(long mtu, long header, double gap) {
    private static final long MILLION = 1_000_000;

    /** A gap in millionths of a packet time, in which one of 0.1 is exact. */
    public static long millionths(double gap) {
      return Math.round(gap * MILLION);
    }

    /** How long a NIC idles after a packet that took this time. */
    public static long idleTime(long millionths, long packetTime) {
      if (millionths == 0) return 0;
      return millionths / MILLION * packetTime
          + Math.ceilDiv(millionths % MILLION * packetTime, MILLION);
    }

    /** The number of packets that carry a message. */
    public long count(long bytes) {
      return Math.max(1, Math.ceilDiv(bytes, mtu));
    }

    public long fullBytes() {
      return mtu + header;
    }
  }

  /** Nodes; the NIC rate is the least of the NIC's, the link's and DMA's. */
  public record Node(
      int ranks,
      int nics,
      Rate nicBandwidth,
      Rate nicRate,
      Rate memoryBandwidth,
      Rate localBandwidth,
      long localLatency,
      int sendQueue,
      BigDecimal flops) {}

  /** The message layer; messages above the eager limit go by rendezvous. */
  public record Mpi(
      long overhead,
      boolean zeroCopy,
      long eagerLimit,
      long rendezvousOverhead,
      boolean nicByRank,
      int stripes,
      CollectiveSettings collectives) {}

  public Machine withRouting(Routing other) {
    return new Machine(topology, networkLinks, other, link, router, packets, node, mpi, resolved);
  }

  /** From a head's leaving one router or NIC until it may leave the next router. */
  public long hopDelay() {
    return link.latency() + router.pipeline();
  }

  /** From a tail's leaving a router until its room is known upstream. */
  public long creditDelay() {
    return link.latency() + router.creditLatency();
  }

  /** With no output buffer, a packet holds crossbar and link together, and the slower one rules. */
  public Rate outputRate() {
    return router.outputBuffer() > 0 ? link.bandwidth() : link.bandwidth().min(router.bandwidth());
  }

  /** The rate that limits a single flow. */
  public Rate flowRate() {
    return node.nicRate().min(router.bandwidth());
  }

  /** The least time from an event in one router to its effect on another. */
  public long lookahead() {
    // Into an output buffer, a packet leaves its input at the crossbar's rate, not the link's.
    Rate leaving =
        router.outputBuffer() > 0 ? router.bandwidth() : link.bandwidth().min(router.bandwidth());
    long shortestPacket = leaving.picos(packets.header());
    return Math.min(hopDelay(), creditDelay() + shortestPacket);
  }
}
