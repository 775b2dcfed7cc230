package nsim.engine.internal.router;

import java.util.Arrays;
import nsim.routing.Hop;
import nsim.routing.Routing;

/**
 * The first packet of one lane, and the ways on that it may take. Contenders are scratch space,
 * filled from the state at each visit, so nothing in them needs saving.
 */
final class Contender implements Hop {
  /** No packet has this heading, or this likeness. */
  static final long UNKNOWN = -1;

  private final Layout layout;
  private final int channels;
  final int laneNumber;
  final int portNumber;
  final int channel;

  /** The indices of its input port's words, and of its lane's. */
  final int port;

  final int lane;

  int router;
  private int networkPorts;

  /** Offers lead to the port this much further on: the inner one, where outputs have buffers. */
  private int portShift;

  /** Its neighbours in the {@link Line}. */
  Contender next = this;

  Contender previous = this;

  int cell;
  long ready;
  long route;

  /** It cannot start before this time. Whatever other packets do only makes it later. */
  long bound;

  /** All that follows holds for every short packet with this {@link ShortPacket#likeness}. */
  long likeness = UNKNOWN;

  long extent;
  int bufferBytes;

  /** Whether it is short, has one way, and keeps its routing state on the way to another router. */
  boolean express;

  boolean unrevised;
  boolean hasChoice;

  /** Whether its offers are for more than one port. */
  boolean hasChoiceOfPort;

  /** The way that it will take: the only one, or the one chosen among several. */
  int outputPortNumber;

  int outputPort;
  int outputLane;
  int newState;

  /** The first of its {@link Offer}s that is open at its bound. */
  int firstOpen;

  int offerCount;
  long[] offers = new long[4];

  /** The heading that the offers are for. */
  private long heading = UNKNOWN;

  Contender(Layout layout, int channels, int laneNumber) {
    this.layout = layout;
    this.channels = channels;
    this.laneNumber = laneNumber;
    portNumber = layout.portNumber(laneNumber);
    channel = layout.channel(laneNumber);
    port = layout.port(portNumber);
    lane = Layout.lane(port, channel);
  }

  void moveTo(int router, int networkPorts, int portShift) {
    this.router = router;
    this.networkPorts = networkPorts;
    this.portShift = portShift;
    heading = UNKNOWN;
    likeness = UNKNOWN;
  }

  boolean precedes(Contender other) {
    if (bound != other.bound) return bound < other.bound;
    return ready != other.ready ? ready < other.ready : laneNumber < other.laneNumber;
  }

  /** Gives it one way, on its own channel, without asking the routing. */
  void direct(int portNumber) {
    heading = UNKNOWN;
    hasChoice = false;
    express = false;
    aim(portNumber, channel, Packet.routingState(Packet.longRoute(route)));
  }

  /** A routing keeps no state, so the offers stand for a packet that is like the one before. */
  void ask(Routing routing) {
    long wanted = Packet.heading(Packet.longRoute(route));
    if (wanted != heading) {
      heading = wanted;
      offerCount = 0;
      routing.route(this);
      if (offerCount == 0) throw noWay();
      long first = offers[0];
      hasChoice = offerCount > 1 || Offer.channels(first) > 1;
      hasChoiceOfPort = false;
      for (int index = 1; index < offerCount && !hasChoiceOfPort; index++) {
        hasChoiceOfPort = Offer.portNumber(offers[index]) != Offer.portNumber(first);
      }
      aim(Offer.portNumber(first), Offer.firstChannel(first), Offer.newState(first));
    }
    express = ShortPacket.is(route) && !hasChoice && portShift == 0 && newState == state();
  }

  void aim(int portNumber, int channel, int state) {
    outputPortNumber = portNumber;
    outputPort = layout.port(portNumber);
    outputLane = Layout.lane(outputPort, channel);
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
    check(port, firstChannel, channels);
    add(Offer.of(port + portShift, firstChannel, channels, newState));
  }

  @Override
  public void offerEscape(int port, int channel, int newState) {
    check(port, channel, 1);
    add(Offer.escape(port + portShift, channel, newState));
  }

  private void check(int port, int firstChannel, int count) {
    if (port < 0
        || port >= networkPorts
        || firstChannel < 0
        || count < 1
        || count > channels - firstChannel) {
      throw badOffer(port, firstChannel, count);
    }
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
