package nsim.engine.internal.machine;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import nsim.engine.internal.arbitration.ArbitrationPolicy;
import nsim.engine.pdes.Time;
import nsim.mgen.internal.Contexts;
import nsim.mgen.internal.collective.CollectiveSettings;
import nsim.routing.Routing;
import nsim.topology.Topology;

/**
 * A checked machine. Times are picoseconds and sizes bytes; {@link Keys} says what each part means.
 *
 * @param topology one plane, with each node on the router of its first NIC; ranks are placed on it
 * @param fabric all planes, port by port
 * @param resolved every key with its value as text, from which the same machine can be read
 * @param files the files and folders that keys name, by key
 * @param warnings what had to be assumed in reading it, and the keys that may not do what is meant
 */
public record Machine(
    Topology topology,
    Fabric fabric,
    ProcessMap processes,
    Routing routing,
    Router router,
    Packets packets,
    Node node,
    Mpi mpi,
    Bundling bundling,
    Map<String, String> resolved,
    Map<String, Path> files,
    List<String> warnings) {

  /** The longest packet on the wire; a packet's size travels in 24 bits. */
  public static final long LONGEST_PACKET = (1 << 24) - 1;

  /** The longest time that one packet may take on a cable; it travels in 40 bits. */
  public static final long SLOWEST_PACKET = (1L << 40) - 1;

  /** Routers; the pipeline is the time from a head's arrival until it may leave. */
  public record Router(
      long pipeline,
      long creditLatency,
      int virtualChannels,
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

    /** Refuses a buffer that cannot hold a full packet. */
    void checkFits(long buffer, Function<String, InputException> refusal) {
      if (buffer >= fullBytes()) return;
      throw refusal.apply(
          "%d B is smaller than a packet; it needs at least %d B (packet.mtu + packet.header)"
              .formatted(buffer, fullBytes()));
    }
  }

  /** Nodes; the NIC rate is the least of the NIC's bandwidth, its cable's and DMA's. */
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
      OverheadSteps overheadSteps,
      long receiveOverhead,
      Optional<Rate> receiveBandwidth,
      boolean zeroCopy,
      long eagerLimit,
      long rendezvousOverhead,
      NicSelection nicSelection,
      int stripes,
      CollectiveSettings collectives) {
    /** What a send or receive costs its caller, in a program's own context or a collective's. */
    public long overheadIn(long context) {
      return overhead + (Contexts.isCollective(context) ? collectives.messageOverhead() : 0);
    }

    /** The receiver's work on a message. Only an eager one is copied out of a buffer. */
    public long receiptTime(long bytes, boolean rendezvous) {
      boolean copied = !rendezvous && receiveBandwidth.isPresent();
      return Time.after(receiveOverhead, copied ? receiveBandwidth.get().picos(bytes) : 0);
    }
  }

  /** The values of {@code mpi.nic-selection}. */
  public enum NicSelection {
    ROUND_ROBIN,
    BY_RANK,
    OWN
  }

  public Machine withRouting(Routing other) {
    return with(other, bundling);
  }

  /** The machine of {@code --approximate}. */
  public Machine approximated() {
    return with(routing, Bundling.of(this));
  }

  private Machine with(Routing newRouting, Bundling newBundling) {
    return new Machine(
        topology,
        fabric,
        processes,
        newRouting,
        router,
        packets,
        node,
        mpi,
        newBundling,
        resolved,
        files,
        warnings);
  }

  public LinkClasses links() {
    return fabric.classes();
  }

  /** The rate of a flow between two NICs on one router. No flow is faster. */
  public Rate terminalRate() {
    return node.nicRate().min(links().node().flowRate());
  }

  /** The rate at which a NIC sends on a cable of some class. */
  public Rate nicRate(LinkClass cable) {
    return node.nicRate().min(cable.bandwidth());
  }

  /** The rate of a flow that crosses links of every class. */
  public Rate flowRate() {
    return links().distinct().stream().map(LinkClass::flowRate).reduce(terminalRate(), Rate::min);
  }

  /** The least time from an event in one process to its effect on another. */
  public long lookahead() {
    long least = processes.hasSeparateNodes() ? lookahead(links().node()) : Time.NEVER;
    for (LinkClass link : links().network()) least = Math.min(least, lookahead(link));
    return least;
  }

  /** The least delay of anything that crosses a cable: a packet, or a credit. */
  public long lookahead(LinkClass link) {
    // A credit leaves with the tail of its packet, which is at least a header long.
    long leaving = link.crossbar().picos(packets.header());
    if (router.outputBuffer() == 0) {
      long fastestOutput =
          links().distinct().stream()
              .mapToLong(output -> output.outputRate().picos(packets.header()))
              .min()
              .orElseThrow();
      leaving = Math.max(leaving, fastestOutput);
    }
    long least = Math.min(link.hopDelay(), Time.afterOrNever(link.creditDelay(), leaving));
    // A NIC has no pipeline, and takes a packet as soon as its tail is there.
    return link.toNode()
        ? Math.min(least, link.latency() + link.outputRate().picos(packets.header()))
        : least;
  }
}
