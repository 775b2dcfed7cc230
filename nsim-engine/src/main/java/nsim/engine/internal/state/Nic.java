package nsim.engine.internal.state;

/**
 * A view of one NIC: what it has to send, its end of the cable to the router, and what it has to
 * tell its node. A node's first NIC also keeps the times at which the node is next due.
 */
public final class Nic {
  /**
   * A NIC has a {@link Port} with one {@link VirtualChannel}. It has no use for the port's first
   * two words, so it keeps its node's wake times there. The channel's buffer holds its MLEs.
   */
  private static final int NODE_WAKE = 0;

  private static final int SOFTWARE_WAKE = 1;
  private static final int MLES = Port.WORDS;
  private static final int DEPARTURES = Port.WORDS + VirtualChannel.WORDS;
  private static final int ARRIVALS = DEPARTURES + 1;
  static final int WORDS = ARRIVALS + 1;

  public final MleQueue mles;
  public final Port port;
  public final CompletionQueue departures;
  public final CompletionQueue arrivals;
  private final RouterState state;
  private final int index;

  Nic(RouterState state, int index) {
    this.state = state;
    this.index = index;
    mles = new MleQueue(state, index + MLES);
    port = new Port(state, -1, index, 1);
    departures = new CompletionQueue(state, index + DEPARTURES);
    arrivals = new CompletionQueue(state, index + ARRIVALS);
  }

  /** It knows the room in the router's buffer. */
  public VirtualChannel channel() {
    return port.channel(0);
  }

  public void addCredit(long time, long bytes) {
    channel().queueCredit(time, bytes);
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
