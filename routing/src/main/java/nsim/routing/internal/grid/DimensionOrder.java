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
    Positions.Axis axis = positions.firstDifference(here, there);
    int from = axis.coordinate(here);
    int ahead = axis.coordinate(there) - from;
    int state = hop.state();
    if (!axis.wraps()) {
      hop.offer(Grid.port(axis.number(), ahead < 0), 0, channels, state);
      return;
    }
    int side = axis.side();
    if (ahead < 0) ahead += side;
    boolean down = 2 * ahead + ((state >> axis.number()) & 1) > side;
    boolean wrapsNow = from == (down ? 0 : side - 1);
    boolean hasWrapped =
        hop.inputChannel() >= lowChannels && Grid.axisOf(hop.inputPort()) == axis.number();
    int firstChannel = (wrapsNow || hasWrapped) && channels > 1 ? lowChannels : 0;
    int count = firstChannel == 0 ? lowChannels : channels - lowChannels;
    hop.offer(Grid.port(axis.number(), down), firstChannel, count, state);
  }

  @Override
  public boolean keepsOrder() {
    boolean allRings = IntStream.range(0, grid.axes()).allMatch(grid::wraps);
    return ties != Ties.RANDOM && channels <= (allRings ? 2 : 1);
  }
}
