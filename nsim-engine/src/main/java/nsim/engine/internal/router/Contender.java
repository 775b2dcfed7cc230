package nsim.engine.internal.router;

import java.util.Arrays;
import nsim.routing.Hop;
import nsim.routing.Routing;

/**
 * The first packet of one lane, and the ways on that it may take. Contenders are scratch space,
 * filled from the state at each visit, so nothing in them needs saving.
 */
final class Contender implements Hop {
  private static final long NOT_ROUTED = -1;

  private final Layout layout;
  private final int channels;
  final int laneNumber;
  final int portNumber;
  final int channel;

  /** The indices of its input port's words, and of its queue. */
  final int port;

  final int queue;

  int router;
  private int networkPorts;

  /** Offers lead to the port this much further on: the inner one, where outputs have buffers. */
  private int portShift;

  long ready;
  long route;
  long extent;
  int bufferBytes;

  /** It cannot start before this time. Whatever other packets do only makes it later. */
  long bound;

  /** The way that it will take: the only one, or the one chosen among several. */
  int outputLaneNumber;

  int outputPort;
  int outputLane;
  int newState;
  boolean hasChoice;

  /** The first of its {@link Offer}s that is open at its bound. */
  int firstOpen;

  int offerCount;
  long[] offers = new long[4];

  /** The heading that the offers are for. */
  private long heading = NOT_ROUTED;

  Contender(Layout layout, int channels, int laneNumber) {
    this.layout = layout;
    this.channels = channels;
    this.laneNumber = laneNumber;
    portNumber = layout.portNumber(laneNumber);
    channel = layout.channel(laneNumber);
    port = layout.port(portNumber);
    queue = layout.lane(laneNumber) + Lane.QUEUE;
  }

  void moveTo(int router, int networkPorts, int portShift) {
    this.router = router;
    this.networkPorts = networkPorts;
    this.portShift = portShift;
    heading = NOT_ROUTED;
  }

  boolean precedes(Contender other) {
    if (bound != other.bound) return bound < other.bound;
    return ready != other.ready ? ready < other.ready : laneNumber < other.laneNumber;
  }

  /** Gives it one way, without asking the routing. */
  void direct(int lane) {
    heading = NOT_ROUTED;
    hasChoice = false;
    aim(lane, Packet.routingState(Packet.longRoute(route)));
  }

  /** A routing keeps no state, so the offers stand for a packet that is like the one before. */
  void ask(Routing routing) {
    long wanted = Packet.heading(Packet.longRoute(route));
    if (wanted == heading) return;
    heading = wanted;
    offerCount = 0;
    routing.route(this);
    if (offerCount == 0) throw noWay();
    long first = offers[0];
    hasChoice = offerCount > 1 || Offer.channels(first) > 1;
    aim(Offer.firstLane(first), Offer.newState(first));
  }

  void aim(int lane, int state) {
    outputLaneNumber = lane;
    outputPort = layout.port(layout.portNumber(lane));
    outputLane = Layout.lane(outputPort, layout.channel(lane));
    newState = state;
  }

  @Override
  public int router() {
    return router;
  }

  @Override
  public int inputPort() {
    return portNumber < networkPorts ? portNumber : INJECTED;
  }

  @Override
  public int inputChannel() {
    return channel;
  }

  @Override
  public int destination() {
    return Packet.destination(route);
  }

  @Override
  public int state() {
    return Packet.routingState(heading);
  }

  @Override
  public void offer(int port, int firstChannel, int channels, int newState) {
    add(Offer.of(checkedLane(port, firstChannel, channels), channels, newState));
  }

  @Override
  public void offerEscape(int port, int channel, int newState) {
    add(Offer.escape(checkedLane(port, channel, 1), newState));
  }

  private int checkedLane(int port, int firstChannel, int count) {
    if (port < 0
        || port >= networkPorts
        || firstChannel < 0
        || count < 1
        || count > channels - firstChannel) {
      throw badOffer(port, firstChannel, count);
    }
    return layout.laneNumber(port + portShift, firstChannel);
  }

  private void add(long offer) {
    if (offerCount == offers.length) offers = Arrays.copyOf(offers, 2 * offerCount);
    offers[offerCount++] = offer;
  }

  private IllegalStateException badOffer(int port, int firstChannel, int count) {
    return new IllegalStateException(
        "the routing offered %d channels from %d of port %d, which router %d does not have"
            .formatted(count, firstChannel, port, router));
  }

  private IllegalStateException noWay() {
    return new IllegalStateException(
        "the routing offered no way from router " + router + " to node " + destination());
  }
}
