package nsim.engine.internal.state;

import nsim.engine.internal.stats.LinkUsage;

/**
 * A view of one end of a cable: when its two directions are free, and what it has sent. Its {@link
 * VirtualChannel}s follow it in the array.
 */
public final class Port {
  /** When the crossbar's input from this port is free again. */
  static final int INPUT_FREE = 0;

  /**
   * The process at the far end, the cable's class, and the number that the far end has for its
   * first channel or its NIC, in 32, 8 and 24 bits.
   */
  private static final int PEER = 1;

  private static final int FAR_BITS = 24;
  private static final int FAR_MASK = (1 << FAR_BITS) - 1;

  static final int OUTPUT_FREE = 2;
  private static final int PACKETS = 3;
  private static final int BYTES = 4;
  private static final int STALL = 5;

  /**
   * The last counted packet's start plus its time on this link. Timelines count it in part by this.
   */
  private static final int SENDING_UNTIL = 6;

  static final int WORDS = 7;

  /** Its number in the router; a NIC's own port has none. */
  public final int number;

  public final int lane;

  private final RouterState state;
  private final int index;
  private final VirtualChannel[] channels;

  Port(RouterState state, int number, int lane, int index, int channelCount) {
    this.lane = lane;
    this.state = state;
    this.number = number;
    this.index = index;
    channels = new VirtualChannel[channelCount];
    for (int channel = 0; channel < channelCount; channel++) {
      channels[channel] = new VirtualChannel(state, this, channel, channelIndex(index, channel));
    }
  }

  static int channelIndex(int portIndex, int place) {
    return portIndex + WORDS + place * VirtualChannel.WORDS;
  }

  public VirtualChannel channel(int withinPort) {
    return channels[withinPort];
  }

  void connect(int peer, int farNumber, int linkClass) {
    state.words[index + PEER] =
        ((long) peer << Integer.SIZE) | ((long) linkClass << FAR_BITS) | farNumber;
  }

  /** Sets the room at the far end of every channel. */
  void setRoom(long bytes) {
    for (VirtualChannel channel : channels) channel.setRoom(bytes);
  }

  /** The index of its cable's class. An inner port has its outer port's. */
  public int linkClass() {
    return linkClass(state.words, index);
  }

  static int linkClass(long[] words, int index) {
    return (int) words[index + PEER] >>> FAR_BITS;
  }

  /** For a cable to a node that is a process of its own, the NIC at the far end. */
  public int farNic() {
    return farNumber(state.words, index);
  }

  static int farNumber(long[] words, int index) {
    return (int) words[index + PEER] & FAR_MASK;
  }

  /** The process at the far end, or {@link nsim.topology.Topology#NONE}. */
  public int peer() {
    return peer(state.words, index);
  }

  static int peer(long[] words, int index) {
    return (int) (words[index + PEER] >> Integer.SIZE);
  }

  public long inputFree() {
    return state.words[index + INPUT_FREE];
  }

  public void holdInputUntil(long time) {
    state.words[index + INPUT_FREE] = time;
  }

  /** In an approximate run, further words for each channel follow the channels. */
  int laneWordsIndex(int place) {
    return channelIndex(index, channels.length) + place * VirtualChannel.LANE_WORDS;
  }

  public long outputFree() {
    return state.words[index + OUTPUT_FREE];
  }

  public void holdOutputUntil(long time) {
    state.words[index + OUTPUT_FREE] = time;
  }

  /** The word that an arbitration policy keeps here. Under oldest-first there is none. */
  public long arbiterMemory() {
    return state.words[index + state.layout.laneWords - 1];
  }

  public void setArbiterMemory(long value) {
    state.words[index + state.layout.laneWords - 1] = value;
  }

  /** Counts packets sent, and the time for which they waited only for credit. */
  public void count(int packets, long bytes, long stall, long sendingUntil) {
    count(state.words, index, packets, bytes, stall, sendingUntil);
  }

  static void count(
      long[] words, int index, int packets, long bytes, long stall, long sendingUntil) {
    words[index + SENDING_UNTIL] = sendingUntil;
    words[index + PACKETS] += packets;
    words[index + BYTES] += bytes;
    words[index + STALL] += stall;
  }

  public boolean hasSent() {
    return state.words[index + PACKETS] != 0;
  }

  public long sendingUntil() {
    return state.words[index + SENDING_UNTIL];
  }

  /** Only for a lane above 0, which counts no packets itself. */
  public void setSendingUntil(long time) {
    state.words[index + SENDING_UNTIL] = time;
  }

  /** Its counters, under the names that results give the link. */
  public LinkUsage usage(LinkUsage.Kind kind, int from, int to, int port, int linkClass) {
    long[] words = state.words;
    return new LinkUsage(
        kind,
        from,
        to,
        port,
        linkClass,
        words[index + PACKETS],
        words[index + BYTES],
        words[index + STALL]);
  }
}
