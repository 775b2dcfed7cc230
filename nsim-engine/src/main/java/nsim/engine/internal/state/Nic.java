package nsim.engine.internal.state;

/**
 * A view of one NIC: what it has to send, its end of the cable to the router, and what it has to
 * tell its node. A node's first NIC also keeps the times at which the node is next due.
 */
public final class Nic {
  /**
   * A NIC has a {@link Port} with a {@link VirtualChannel} for each lane. It has no use for the
   * port's first two words, so it keeps its node's wake times there. The first channel's buffer
   * holds its MLEs, and its two completion queues follow the channels.
   */
  private static final int NODE_WAKE = 0;

  private static final int SOFTWARE_WAKE = 1;
  private static final int MLES = Port.WORDS;

  public final MleQueue mles;
  public final Port port;
  public final CompletionQueue departures;
  public final CompletionQueue arrivals;
  private final RouterState state;
  private final int index;
  private final int queues;

  Nic(RouterState state, int index) {
    this.state = state;
    this.index = index;
    mles = new MleQueue(state, index + MLES);
    port = new Port(state, -1, 0, index, state.layout.lanes);
    queues = Port.channelIndex(index, state.layout.lanes);
    departures = new CompletionQueue(state, queues);
    arrivals = new CompletionQueue(state, queues + 1);
  }

  static int words(int lanes) {
    return Port.channelIndex(0, lanes) + 2;
  }

  /** Whether it has nothing to send, and nothing to tell its node. */
  public boolean isIdle() {
    long[] words = state.words;
    return Fifo.isEmpty(words, index + MLES)
        && Fifo.isEmpty(words, queues)
        && Fifo.isEmpty(words, queues + 1);
  }

  /** It knows the room in the router's buffer. */
  public VirtualChannel channel(int lane) {
    return port.channel(lane);
  }

  public void addCredit(int lane, long time, long bytes) {
    channel(lane).queueCredit(time, bytes);
  }

  /** When anything on the node is next due. */
  public long nodeWake() {
    return state.words[index + NODE_WAKE];
  }

  public void setNodeWake(long time) {
    state.words[index + NODE_WAKE] = time;
  }

  /** Makes the node due no later than a time. */
  public void wakeNode(long time) {
    setNodeWake(Math.min(nodeWake(), time));
    state.setNodesWake(Math.min(state.nodesWake(), time));
  }

  /** When the node's software asked to be woken. */
  public long softwareWake() {
    return state.words[index + SOFTWARE_WAKE];
  }

  public void setSoftwareWake(long time) {
    state.words[index + SOFTWARE_WAKE] = time;
  }
}
