package nsim.engine.internal.state;

import java.util.Arrays;
import nsim.engine.pdes.Time;
import org.jspecify.annotations.Nullable;

/**
 * A view of all that one router and its NICs remember, which can be moved from router to router.
 * The views that it hands out, such as its {@link Port}s, move with it. Where a node is a process
 * of its own, its state is like a router's with no ports, and a router's has no NICs.
 *
 * <p>Everything is in one array of longs, so that a visit touches little memory and saving a router
 * is one copy. Adding to any queue may replace that array by a longer one. Only this class holds
 * the array, and only {@link #withFreeChunk} replaces it, so no other package can keep an outdated
 * one.
 *
 * <p>One thread uses a view at a time. Two views must not be on the same router while it changes.
 */
public final class RouterState {
  /** The crossbar will move no packet before this time. */
  private static final int CLOCK = ChunkPool.HEADER_WORDS;

  /** When the crossbar is next due, and when anything on the router's nodes is. */
  private static final int CROSSBAR_WAKE = CLOCK + 1;

  private static final int NODES_WAKE = CLOCK + 2;

  /**
   * A bit for each output channel, by its number modulo 64, on which a packet waits for a credit
   * that has not been sent yet. Other credits need not wake the router.
   */
  private static final int STARVED = CLOCK + 3;

  /** The first endpoint, and the numbers of endpoints and network ports, in 32, 16 and 16 bits. */
  private static final int SHAPE = CLOCK + 4;

  /**
   * Two interleaved bitsets, with a bit for each virtual channel: those with queued packets, and
   * those that may have pending credits.
   */
  private static final int OCCUPIED = CLOCK + 5;

  private static final int CREDITED = CLOCK + 6;

  final StateLayout layout;
  private final StateTable table;
  private final long nicLag;

  /** By lane, and then by number. */
  final Port[][] lanes;

  private final VirtualChannel[] channels;

  /** By their index in the array, which depends on how many ports a router has. */
  private @Nullable Nic[] nics = new Nic[0];

  long[] words = new long[0];
  private int process;

  public RouterState(StateTable table) {
    this.table = table;
    layout = table.layout;
    nicLag = table.machine.links().node().hopDelay();
    lanes = new Port[layout.lanes][layout.mostPorts];
    channels = new VirtualChannel[layout.mostPorts << layout.channelBits];
    for (int lane = 0; lane < lanes.length; lane++) {
      for (int number = 0; number < layout.mostPorts; number++) {
        Port port =
            new Port(this, number, lane, layout.portIndex(number, lane), layout.channelsPerPort);
        lanes[lane][number] = port;
        for (int index = 0; index < layout.channelsPerPort; index++) {
          channels[port.channel(index).number] = port.channel(index);
        }
      }
    }
  }

  static int headerWords(int channelSetWords) {
    return OCCUPIED + 2 * channelSetWords;
  }

  /** Turns to a process, which is made if this is its first use. */
  public void moveTo(int process) {
    this.process = process;
    long[] found = table.get(process);
    if (found != null) words = found;
    else table.create(process, this);
  }

  void start(long[] newWords, int firstEndpoint, int endpoints, int networkPorts) {
    words = newWords;
    words[SHAPE] = ((long) firstEndpoint << 32) | ((long) endpoints << 16) | networkPorts;
    words[CROSSBAR_WAKE] = Time.NEVER;
    words[NODES_WAKE] = Time.NEVER;
  }

  public int process() {
    return process;
  }

  /** The first of what the routing calls the router's nodes. */
  public int firstEndpoint() {
    return (int) (words[SHAPE] >>> 32);
  }

  public int endpoints() {
    return (int) words[SHAPE] >>> 16;
  }

  public int networkPorts() {
    return (int) words[SHAPE] & 0xFFFF;
  }

  /** The ports for NICs. They count from 0, endpoint by endpoint. */
  public int terminals() {
    return endpoints() * layout.cablesPerEndpoint;
  }

  public int outerPorts() {
    return networkPorts() + terminals();
  }

  public int allPorts() {
    return layout.allPorts(networkPorts(), endpoints());
  }

  /** A port in lane 0, which has the counters of all lanes. */
  public Port port(int number) {
    return port(number, 0);
  }

  public Port port(int number, int lane) {
    return lanes[lane][number];
  }

  public VirtualChannel channel(int number) {
    return channels[number];
  }

  /** An exclusive upper bound on the channel numbers of the largest router. */
  public int mostChannels() {
    return channels.length;
  }

  /** An exclusive upper bound on this router's channel numbers. */
  public int channelNumbers() {
    return allPorts() << layout.channelBits;
  }

  /** The number of a port's first channel in a lane, in any router. */
  public int firstChannel(int port, int lane) {
    return layout.firstChannel(port, lane);
  }

  /** The process's NICs count from 0, node by node. */
  public Nic nic(int number) {
    int index = layout.nicIndex(allPorts(), number);
    if (index >= nics.length) nics = Arrays.copyOf(nics, 2 * index);
    Nic nic = nics[index];
    if (nic == null) {
      nic = new Nic(this, index);
      nics[index] = nic;
    }
    return nic;
  }

  public long clock() {
    return words[CLOCK];
  }

  public void setClock(long time) {
    words[CLOCK] = time;
  }

  public long crossbarWake() {
    return words[CROSSBAR_WAKE];
  }

  public void setCrossbarWake(long time) {
    words[CROSSBAR_WAKE] = time;
  }

  /** Makes the crossbar due no later than a time, and returns that time. */
  static long wakeCrossbar(long[] words, long time) {
    words[CROSSBAR_WAKE] = Math.min(words[CROSSBAR_WAKE], time);
    return time;
  }

  public long nodesWake() {
    return words[NODES_WAKE];
  }

  public void setNodesWake(long time) {
    words[NODES_WAKE] = time;
  }

  /** The time of the next event in the router or on its nodes, or an earlier time. */
  public long wake() {
    return Math.min(words[CROSSBAR_WAKE], words[NODES_WAKE]);
  }

  void setStarved(int channel) {
    words[STARVED] |= 1L << channel;
  }

  static boolean isStarved(long[] words, int channel) {
    return (words[STARVED] & (1L << channel)) != 0;
  }

  public void clearStarved() {
    words[STARVED] = 0;
  }

  /** The number of groups of 64 channels. */
  public int channelGroups() {
    return layout.channelSetWords;
  }

  /** A bit for each channel of a group of 64 whose buffer holds a packet. */
  public long occupiedChannels(int group) {
    return words[OCCUPIED + 2 * group];
  }

  static void setOccupied(long[] words, int channel) {
    words[OCCUPIED + 2 * (channel >>> 6)] |= 1L << channel;
  }

  void clearOccupied(int channel) {
    words[OCCUPIED + 2 * (channel >>> 6)] &= ~(1L << channel);
  }

  static void setCredited(long[] words, int channel) {
    words[CREDITED + 2 * (channel >>> 6)] |= 1L << channel;
  }

  /** Adds the credits that are due by the clock to their channels' room, which frees chunks. */
  public void applyDueCredits() {
    long[] array = words;
    for (int group = 0; group < layout.channelSetWords; group++) {
      for (long rest = array[CREDITED + 2 * group]; rest != 0; rest &= rest - 1) {
        int number = group * Long.SIZE + Long.numberOfTrailingZeros(rest);
        int index = layout.channelIndices[number];
        VirtualChannel.applyCreditsUpTo(array, index, array[CLOCK]);
        if (!VirtualChannel.hasPendingCredits(array, index)) {
          array[CREDITED + 2 * group] &= ~(1L << number);
        }
      }
    }
  }

  /** Does the same for a NIC, which is never more than a hop's delay behind its router. */
  public void applyDueCredits(Nic nic) {
    for (int lane = 0; lane < lanes.length; lane++) {
      nic.channel(lane).applyCreditsUpTo(words[CLOCK] - nicLag);
    }
  }

  /** Makes room for one push to a {@link Fifo}, and returns the array, which may be a new one. */
  long[] withFreeChunk() {
    if (!ChunkPool.hasFree(words)) ensureFreeChunk();
    return words;
  }

  /** Drops past credits, and grows the array unless that freed enough to be worth doing again. */
  private void ensureFreeChunk() {
    applyDueCredits();
    int nicCount = table.nics(process);
    for (int number = 0; number < nicCount; number++) applyDueCredits(nic(number));
    int chunks = (words.length - layout.poolIndex(allPorts(), nicCount)) / ChunkPool.WORDS;
    if (ChunkPool.free(words) <= (allPorts() + chunks) / 16) words = table.grow(process, words);
  }

  /** Counts the packets in the router's buffers. */
  public long heldPackets() {
    long count = 0;
    for (int group = 0; group < channelGroups(); group++) {
      for (long rest = occupiedChannels(group); rest != 0; rest &= rest - 1) {
        count += channels[group * Long.SIZE + Long.numberOfTrailingZeros(rest)].buffer.size();
      }
    }
    return count;
  }
}
