package nsim.routing.internal.hyperx;

import nsim.routing.Congestion;
import nsim.routing.Hop;
import nsim.routing.Routing;
import nsim.topology.internal.grid.Grid;
import nsim.topology.internal.hyperx.HyperX;

/**
 * Dimension order on a HyperX, in which a packet may step aside once on each axis when its cable is
 * not open. Stepping aside at every such chance costs uniform traffic its throughput, so a packet
 * must first pass UGAL's test at its source. The step aside takes channel 0 and the hop after it
 * any other, so no cycle can form within an axis.
 */
final class AxisRouting implements Routing {
  /** The state's bit for a packet that has just stepped aside. */
  private static final int ASIDE = 1;

  /** The state's bit for a packet that may. */
  private static final int DETOURS = 2;

  /** The rest of the state is a random number. */
  private static final int DRAW_SHIFT = 2;

  private final HyperX network;
  private final Grid box;
  private final int channels;
  private final boolean detours;

  AxisRouting(HyperX network, int channels, boolean detours) {
    this.network = network;
    this.channels = channels;
    this.detours = detours;
    box = network.box();
  }

  @Override
  public int initialState(int sourceNode, int destinationNode, long random) {
    return detours ? ((int) (random >>> (Long.SIZE - STATE_BITS)) & ~ASIDE) | DETOURS : 0;
  }

  @Override
  public void route(Hop hop) {
    int target = network.routerOf(hop.destination());
    int axis = firstDifference(hop.router(), target);
    int from = box.coordinate(hop.router(), axis);
    int to = box.coordinate(target, axis);
    int state = hop.state();
    int first = (state & ASIDE) == 0 ? 0 : 1;
    hop.offer(network.port(axis, from, to), first, channels - first, state & ~ASIDE);
    if ((state & (DETOURS | ASIDE)) == DETOURS && box.side(axis) > 2) {
      hop.offerEscape(portAside(axis, from, to, state), 0, state | ASIDE);
    }
  }

  private int firstDifference(int router, int other) {
    int axis = 0;
    while (box.coordinate(router, axis) == box.coordinate(other, axis)) axis++;
    return axis;
  }

  /** The port to a drawn coordinate that is neither of two. */
  private int portAside(int axis, int from, int to, int state) {
    int via = (state >> DRAW_SHIFT) % (box.side(axis) - 2);
    if (via >= Math.min(from, to)) via++;
    if (via >= Math.max(from, to)) via++;
    return network.port(axis, from, via);
  }

  @Override
  public boolean keepsOrder() {
    return channels == 1;
  }

  @Override
  public boolean revisesAtSource() {
    return detours;
  }

  /** A side of 2 has no detour to compare with, so the packet keeps its choice on later axes. */
  @Override
  public int reviseAtSource(int router, int destinationNode, int state, Congestion congestion) {
    int target = network.routerOf(destinationNode);
    int axis = firstDifference(router, target);
    if (box.side(axis) == 2) return state;
    int from = box.coordinate(router, axis);
    int to = box.coordinate(target, axis);
    long direct = congestion.backlog(network.port(axis, from, to));
    return direct > 2 * congestion.backlog(portAside(axis, from, to, state)) ? state : 0;
  }
}
