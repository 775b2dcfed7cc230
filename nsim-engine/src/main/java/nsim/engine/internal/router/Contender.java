package nsim.engine.internal.router;

import java.util.Arrays;
import nsim.routing.Hop;

/**
 * The first packet of one lane, and the ways on that it may take. Contenders are scratch space,
 * filled from the state at each visit, so nothing in them needs saving.
 */
final class Contender implements Hop {
  private final Layout layout;
  private final int channels;

  int router;
  int networkPorts;
  int laneNumber;

  /** The indices of its input port's words, and of its queue. */
  int port;

  int queue;
  long ready;
  long route;
  int bufferBytes;

  /** It cannot start before this time. Whatever other packets do only makes it later. */
  long bound;

  /** Offers lead to the port this much further on: the inner one, where outputs have buffers. */
  int portShift;

  /** The way that it will take: the only one, or the one chosen among several. */
  int outputLaneNumber;

  int outputPort;
  int outputLane;
  int newState;

  /** The ways offered, when there are several: the lane's number, the new state, whether escape. */
  int ways;

  private long[] offered = new long[4];

  Contender(Layout layout, int channels) {
    this.layout = layout;
    this.channels = channels;
  }

  @Override
  public int router() {
    return router;
  }

  @Override
  public int inputPort() {
    int number = layout.portNumber(laneNumber);
    return number < networkPorts ? number : INJECTED;
  }

  @Override
  public int inputChannel() {
    return layout.channel(laneNumber);
  }

  @Override
  public int destination() {
    return Packet.destination(route);
  }

  @Override
  public int state() {
    return Packet.routingState(route);
  }

  @Override
  public void offer(int port, int firstChannel, int channels, int newState) {
    check(port, firstChannel, channels);
    int lane = layout.laneNumber(port + portShift, firstChannel);
    addWay(lane, newState, /* escape= */ false);
    if (channels > 1) addFurtherWays(lane, channels, newState);
  }

  private void addFurtherWays(int firstLane, int channels, int state) {
    for (int channel = 1; channel < channels; channel++) {
      addWay(firstLane + channel, state, /* escape= */ false);
    }
  }

  @Override
  public void offerEscape(int port, int channel, int newState) {
    check(port, channel, 1);
    addWay(layout.laneNumber(port + portShift, channel), newState, /* escape= */ true);
  }

  private void check(int port, int firstChannel, int count) {
    if (port < 0
        || port >= networkPorts
        || firstChannel < 0
        || count < 1
        || firstChannel + count > channels) {
      throw badOffer(port, firstChannel, count);
    }
  }

  private IllegalStateException badOffer(int port, int firstChannel, int count) {
    return new IllegalStateException(
        "the routing offered %d channels from %d of port %d, which router %d does not have"
            .formatted(count, firstChannel, port, router));
  }

  private void addWay(int lane, int state, boolean escape) {
    if (ways == offered.length) offered = Arrays.copyOf(offered, 2 * ways);
    offered[ways++] = ((long) state << Integer.SIZE) | (lane << 1) | (escape ? 1 : 0);
  }

  boolean isEscape(int way) {
    return (offered[way] & 1) != 0;
  }

  void take(int way) {
    aim((int) offered[way] >>> 1, (int) (offered[way] >> Integer.SIZE));
  }

  void aim(int lane, int state) {
    outputLaneNumber = lane;
    outputPort = layout.port(layout.portNumber(lane));
    outputLane = Layout.lane(outputPort, layout.channel(lane));
    newState = state;
  }
}
