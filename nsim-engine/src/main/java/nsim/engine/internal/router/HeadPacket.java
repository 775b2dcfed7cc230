package nsim.engine.internal.router;

import java.util.Arrays;
import nsim.engine.internal.arbitration.OutputRequest;
import nsim.engine.internal.state.CompactPle;
import nsim.engine.internal.state.Connection;
import nsim.engine.internal.state.PacketLevelEvent;
import nsim.engine.internal.state.RouterState;
import nsim.routing.Hop;
import nsim.routing.Routing;

/**
 * The first packet in one virtual channel's buffer, and the outputs that it may take. It is scratch
 * space, filled from the router's state at each visit, so nothing in it needs saving. The routing
 * sees it as a {@link Hop}, and the arbitration policy as an {@link OutputRequest}.
 */
final class HeadPacket extends Connection implements Hop, OutputRequest {
  /** No packet's route gives this as a key. */
  static final long NO_KEY = -1;

  static final int NO_PORT = -1;

  private final int channelsPerPort;

  /** The router's number in its plane, as the routing knows it. */
  private int router;

  private int networkPorts;

  /** With output buffers, what turns an outer port's number into its inner port's; otherwise 0. */
  private int innerShift;

  /** Its neighbours in the {@link ArbitrationQueue}. */
  HeadPacket next = this;

  HeadPacket previous = this;

  long ready;
  long route;

  /** A lower bound on its start. Whatever other packets do only makes its start later. */
  long bound;

  /**
   * If the next packet is compact and has this key, it has the same size and the same outputs. All
   * the fields after this one then hold for it too, and are not worked out again.
   */
  long compactKey = NO_KEY;

  long extent;
  int bufferBytes;

  /** Whether it is compact, has one output, and keeps its routing state to the next router. */
  boolean takesFastPath;

  boolean unrevised;

  /** Whether it has more than one output channel, and whether those are on more than one port. */
  boolean hasChoice;

  boolean hasChoiceOfPort;

  /**
   * Its routing state beyond the output that it is connected to: its only one, or the best so far.
   */
  int newState;

  /**
   * What the routing offered, as {@link RouteCandidate}s, and the first that is open at its bound.
   */
  long[] candidates = new long[4];

  int candidateCount;
  int firstOpen;

  /** The destination and routing state that the candidates are for. */
  private long routingInput = NO_KEY;

  HeadPacket(RouterState state, int channelsPerPort, int channelNumber) {
    super(state, channelNumber);
    this.channelsPerPort = channelsPerPort;
  }

  /** Forgets what it knew of the last router. */
  void reset(int router, int networkPorts, int innerShift) {
    this.router = router;
    this.networkPorts = networkPorts;
    this.innerShift = innerShift;

    routingInput = NO_KEY;
    compactKey = NO_KEY;
  }

  /** By bound, then the one that has been ready longer, then the lower channel. */
  boolean precedes(HeadPacket other) {
    if (bound != other.bound) return bound < other.bound;
    return ready != other.ready ? ready < other.ready : number < other.number;
  }

  /** The port by which it must leave, unless it has a choice or is yet to be routed. */
  int onlyPort() {
    return unrevised || (hasChoice && hasChoiceOfPort) ? NO_PORT : outputPortNumber();
  }

  /** Sends it to one port, on the channel that it came by, without asking the routing. */
  void fixOutput(int port) {
    routingInput = NO_KEY;
    hasChoice = false;
    takesFastPath = false;
    select(port, inputPlace, PacketLevelEvent.routingState(PacketLevelEvent.fullRoute(route)));
  }

  /** Asks the routing, unless the packet before put the same question. A routing keeps no state. */
  void askRouting(Routing routing) {
    long asked = PacketLevelEvent.routingInput(PacketLevelEvent.fullRoute(route));
    if (asked != routingInput) {
      routingInput = asked;
      candidateCount = 0;
      routing.route(this);
      if (candidateCount == 0) throw noCandidate();
      long first = candidates[0];
      hasChoice = candidateCount > 1 || RouteCandidate.channels(first) > 1;
      hasChoiceOfPort = false;
      for (int index = 1; index < candidateCount && !hasChoiceOfPort; index++) {
        hasChoiceOfPort = RouteCandidate.port(candidates[index]) != RouteCandidate.port(first);
      }
      selectCandidate(0, RouteCandidate.firstChannel(first));
    }
    takesFastPath =
        CompactPle.is(route)
            && !hasChoice
            && innerShift == 0
            && newState == state()
            && downstream() != state.process();
  }

  void selectCandidate(int index, int channel) {
    long candidate = candidates[index];
    select(RouteCandidate.port(candidate), channel, RouteCandidate.newState(candidate));
  }

  private void select(int port, int channel, int routingState) {
    connect(port, channel);
    newState = routingState;
  }

  @Override
  public long readyTime() {
    return ready;
  }

  @Override
  public int inputNumber() {
    return number;
  }

  @Override
  public int inputNumbers() {
    return state.channelNumbers();
  }

  @Override
  public long outputMemory() {
    return output().arbiterMemory();
  }

  @Override
  public int router() {
    return router;
  }

  @Override
  public int inputPort() {
    return inputPortNumber < networkPorts ? inputPortNumber : INJECTED;
  }

  @Override
  public int inputChannel() {
    return inputPlace;
  }

  @Override
  public int destination() {
    return PacketLevelEvent.destination(route);
  }

  @Override
  public int state() {
    return PacketLevelEvent.routingState(routingInput);
  }

  @Override
  public void offer(int port, int firstChannel, int channels, int newState) {
    check(port, firstChannel, channels);
    add(RouteCandidate.of(port + innerShift, firstChannel, channels, newState));
  }

  @Override
  public void offerEscape(int port, int channel, int newState) {
    check(port, channel, 1);
    add(RouteCandidate.escape(port + innerShift, channel, newState));
  }

  private void check(int port, int firstChannel, int count) {
    if (port < 0
        || port >= networkPorts
        || firstChannel < 0
        || count < 1
        || count > channelsPerPort - firstChannel) {
      throw badOffer(port, firstChannel, count);
    }
  }

  private void add(long candidate) {
    if (candidateCount == candidates.length) {
      candidates = Arrays.copyOf(candidates, 2 * candidateCount);
    }
    candidates[candidateCount++] = candidate;
  }

  private IllegalStateException badOffer(int port, int firstChannel, int count) {
    return new IllegalStateException(
        "the routing offered %d channels from %d of port %d, which router %d does not have"
            .formatted(count, firstChannel, port, router()));
  }

  private IllegalStateException noCandidate() {
    return new IllegalStateException(
        "the routing offered no way from router " + router() + " to node " + destination());
  }
}
