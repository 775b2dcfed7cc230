package nsim.routing.internal.grid;

import java.util.stream.IntStream;
import nsim.routing.Hop;
import nsim.routing.Routing;
import nsim.topology.internal.grid.Grid;

/**
 * Finishes one axis before it starts the next. On a ring a packet takes the lower half of the
 * virtual channels up to the wrap-around link and the upper half from it on, which breaks the
 * ring's cycle (Dally and Seitz, "Deadlock-Free Message Routing in Multiprocessor Interconnection
 * Networks"). On a line it may take any. The state has a bit for each axis: how a tie goes.
 */
final class DimensionOrder implements Routing {
  private final Grid grid;
  private final Positions positions;
  private final Ties ties;
  private final int channels;
  private final int lowChannels;

  DimensionOrder(Grid grid, int channels, Ties ties) {
    this.grid = grid;
    this.positions = new Positions(grid);
    this.ties = ties;
    this.channels = channels;
    this.lowChannels = (channels + 1) / 2;
  }

  Positions positions() {
    return positions;
  }

  @Override
  public int initialState(int sourceNode, int destinationNode, long random) {
    return ties.downwardAxes(positions, grid.axes(), sourceNode, random);
  }

  @Override
  public void route(Hop hop) {
    int here = positions.of(hop.router());
    int there = positions.of(hop.destination());
    int axis = positions.firstDifference(here, there);
    int from = positions.coordinate(here, axis);
    int ahead = positions.coordinate(there, axis) - from;
    if (!grid.wraps(axis)) {
      hop.offer(Grid.port(axis, ahead < 0), 0, channels, hop.state());
      return;
    }
    int side = grid.side(axis);
    if (ahead < 0) ahead += side;
    boolean down = 2 * ahead + ((hop.state() >> axis) & 1) > side;
    boolean wrapsNow = from == (down ? 0 : side - 1);
    boolean hasWrapped = Grid.axisOf(hop.inputPort()) == axis && hop.inputChannel() >= lowChannels;
    if ((wrapsNow || hasWrapped) && channels > 1) {
      hop.offer(Grid.port(axis, down), lowChannels, channels - lowChannels, hop.state());
    } else {
      hop.offer(Grid.port(axis, down), 0, lowChannels, hop.state());
    }
  }

  @Override
  public boolean keepsOrder() {
    boolean allRings = IntStream.range(0, grid.axes()).allMatch(grid::wraps);
    return ties != Ties.RANDOM && channels <= (allRings ? 2 : 1);
  }
}
