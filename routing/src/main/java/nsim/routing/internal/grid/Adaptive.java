package nsim.routing.internal.grid;

import nsim.routing.Hop;
import nsim.routing.Routing;
import nsim.topology.internal.grid.Grid;

/**
 * Takes any axis that brings a packet nearer, with dimension order as the escape (Duato, "A
 * Necessary and Sufficient Condition for Deadlock-Free Routing in Cut-Through and Store-and-Forward
 * Networks"). The lowest one or two channels are the escape. The state has two bits for each axis:
 * how a tie goes, and whether the packet has crossed the wrap-around link, on whichever channel.
 */
final class Adaptive implements Routing {
  private final Grid grid;
  private final Positions positions;
  private final Ties ties;
  private final int escapes;
  private final int channels;

  Adaptive(Grid grid, int escapes, int channels, Ties ties) {
    this.grid = grid;
    this.positions = new Positions(grid);
    this.ties = ties;
    this.escapes = escapes;
    this.channels = channels;
  }

  @Override
  public int initialState(int sourceNode, int destinationNode, long random) {
    return ties.downwardAxes(positions, grid.axes(), sourceNode, random);
  }

  @Override
  public void route(Hop hop) {
    int here = positions.of(hop.router());
    int there = positions.of(hop.destination());
    int first = positions.firstDifference(here, there).number();
    for (int axis = first; axis < grid.axes(); axis++) {
      int from = positions.coordinate(here, axis);
      int ahead = positions.coordinate(there, axis) - from;
      if (ahead == 0) continue;
      int state = hop.state();
      int wrapped = 1 << (Grid.MOST_AXES + axis);
      boolean down = ahead < 0;
      if (grid.wraps(axis)) {
        int side = grid.side(axis);
        down = 2 * (down ? ahead + side : ahead) + ((state >> axis) & 1) > side;
        if (from == (down ? 0 : side - 1)) state |= wrapped;
      }
      int port = Grid.port(axis, down);
      hop.offer(port, escapes, channels - escapes, state);
      if (axis == first) hop.offerEscape(port, (state & wrapped) == 0 ? 0 : escapes - 1, state);
    }
  }
}
