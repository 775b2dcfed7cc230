package nsim.mgen.internal.collective.nccl;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.LongUnaryOperator;

/**
 * The section {@code nccl} of a configuration, and what NCCL would detect of a node. Times are
 * picoseconds.
 *
 * @param protocols those from which the tuner may choose
 * @param proxyTime for which a NIC's proxy thread is busy with each message
 * @param mergesChannels whether channels that work in step may be simulated as one
 */
public record NcclSettings(
    List<Protocol> protocols,
    int leastChannels,
    int mostChannels,
    boolean pxn,
    long launchTime,
    long proxyTime,
    Map<Protocol, Costs> costs,
    Node node,
    boolean mergesChannels) {
  public static final int MOST_CHANNELS = 64;

  /** The settings of an approximate run. */
  public NcclSettings approximated() {
    return new NcclSettings(
        protocols,
        leastChannels,
        mostChannels,
        pxn,
        launchTime,
        proxyTime,
        costs,
        node,
        /* mergesChannels= */ true);
  }

  public Costs costsOf(Protocol protocol) {
    return Objects.requireNonNull(costs.get(protocol));
  }

  /**
   * What one protocol costs.
   *
   * @param stepTime what a thread block spends on synchronising in each step
   * @param copyTime what a thread block takes to move so many bytes of data
   * @param networkLatency the further delay of a message between nodes, which keeps nothing busy
   */
  public record Costs(long stepTime, LongUnaryOperator copyTime, long networkLatency) {}

  /**
   * A node's NICs and fabric. Rates are in GB/s, as NCCL's tables are.
   *
   * @param ownNics how many of the NICs are a rank's own
   */
  public record Node(int nics, int ownNics, double nicRate, double localRate) {
    /** One of the own NICs of the rank in a slot. */
    int nic(int slot, int which) {
      return (int) (((long) slot * ownNics + which % ownNics) % nics);
    }
  }
}
