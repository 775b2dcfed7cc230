package nsim.engine.internal.state;

/**
 * A view of one path through a router's crossbar: the buffer of an input channel, and the output
 * channel that its head packet is to take. It offers what {@link Port}, {@link VirtualChannel} and
 * {@link PleQueue} would, but holds their indices itself. Every hop of every packet goes through
 * it, and following references to those three views would cost about a tenth of a run.
 */
public abstract class Connection {
  protected final RouterState state;

  /** The input's port, its channel's place in that port, and the channel's number in the router. */
  public final int inputPortNumber;

  public final int inputPlace;
  public final int number;

  /** A packet keeps to its lane, which has these ports. */
  public final int lane;

  private final Port[] ports;
  private final int laneOffset;
  private final int input;
  private final int buffer;

  private int outputPortNumber;
  private int outputPlace;
  private int output;
  private int outputChannel;

  protected Connection(RouterState state, int channelNumber) {
    this.state = state;
    VirtualChannel channel = state.channel(channelNumber);
    number = channelNumber;
    inputPortNumber = channel.port.number;
    inputPlace = channel.withinPort;
    lane = channel.port.lane;
    ports = state.lanes[lane];
    laneOffset = lane * state.layout.laneWords;
    input = state.layout.portIndex(inputPortNumber, lane);
    buffer = state.layout.channelIndices[channelNumber] + VirtualChannel.BUFFER;
  }

  /** Chooses the output: a port, and a channel's place in it. */
  protected final void connect(int port, int place) {
    outputPortNumber = port;
    outputPlace = place;
    output = state.layout.portIndex(port) + laneOffset;
    outputChannel = Port.channelIndex(output, place);
  }

  public final int outputPortNumber() {
    return outputPortNumber;
  }

  /** The full views of the two ends, for what is seldom needed. */
  public final VirtualChannel inputView() {
    return state.channel(number);
  }

  public final VirtualChannel outputView() {
    return output().channel(outputPlace);
  }

  public final Port output() {
    return ports[outputPortNumber];
  }

  /** Any port of its lane. */
  public final Port port(int portNumber) {
    return ports[portNumber];
  }

  /**
   * The process that fills the input's buffer, its number for that channel, and the cable's class.
   */
  public final int upstream() {
    return Port.peer(state.words, input);
  }

  public final int upstreamChannel() {
    return Port.farNumber(state.words, input) + inputPlace;
  }

  public final int inputClass() {
    return Port.linkClass(state.words, input);
  }

  /** The same for the far end of the output. */
  public final int downstream() {
    return Port.peer(state.words, output);
  }

  public final int downstreamChannel() {
    return Port.farNumber(state.words, output) + outputPlace;
  }

  public final int outputClass() {
    return Port.linkClass(state.words, output);
  }

  public final long inputFree() {
    return state.words[input + Port.INPUT_FREE];
  }

  private long bothFree(long[] words, long from) {
    return Math.max(
        from, Math.max(words[input + Port.INPUT_FREE], words[output + Port.OUTPUT_FREE]));
  }

  /**
   * The first time, no earlier than {@code from}, at which both ports are free and there is room.
   */
  public final long earliestStart(int bufferBytes, long from) {
    long[] words = state.words;
    long free = bothFree(words, from);
    return words[outputChannel + VirtualChannel.ROOM] >= bufferBytes
        ? free
        : outputView().awaitRoom(bufferBytes, free);
  }

  /** Counts a packet that is about to cross, and the time for which it waited only for credit. */
  public final void count(int wireBytes, long ready, long start, long sendingUntil) {
    long[] words = state.words;
    Port.count(words, output, 1, wireBytes, start - bothFree(words, ready), sendingUntil);
  }

  /** Holds both ports until a packet's tail has left, and takes its room downstream. */
  public final void occupy(long bufferBytes, long start, long tail) {
    long[] words = state.words;
    words[input + Port.INPUT_FREE] = tail;
    words[output + Port.OUTPUT_FREE] = tail;
    VirtualChannel.takeRoom(words, outputChannel, bufferBytes, start);
  }

  /** When the head packet may leave, and the four numbers of its {@link PacketLevelEvent}. */
  public final long headReady() {
    return PleQueue.headReady(state.words, buffer);
  }

  public final long headRoute() {
    return PleQueue.headRoute(state.words, buffer);
  }

  /** Only for a head that is not compact. */
  public final long headExtent() {
    return PleQueue.headExtent(state.words, buffer);
  }

  public final long headIdentity() {
    return PleQueue.headIdentity(state.words, buffer);
  }

  public final long headBirth() {
    return PleQueue.headBirth(state.words, buffer);
  }

  /** Removes the head, which has this route. Tells whether another packet follows it. */
  public final boolean removeHead(long route) {
    if (PleQueue.removeHead(state.words, buffer, route)) return true;
    state.clearOccupied(number);
    return false;
  }
}
