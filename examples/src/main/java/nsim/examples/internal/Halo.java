package nsim.examples.internal;

import java.util.ArrayList;
import java.util.List;
import nsim.mgen.Cartesian;
import nsim.mgen.Mgen;
import nsim.mgen.MgenProgram;
import nsim.mgen.Parameters;
import nsim.mgen.Request;

/** A stencil code: each step computes, and then swaps a face with each neighbour in a grid. */
final class Halo implements MgenProgram {
  @Override
  public void run(Mgen mgen) {
    Parameters parameters = mgen.parameters();
    long bytes = parameters.bytes("bytes", 1024);
    double compute = parameters.nanos("compute", 0);
    int iterations = parameters.integer("iterations", 1, 1, Integer.MAX_VALUE);
    int axes = parameters.integer("dimensions", GridParameter.impliedAxes(mgen), 1, 8);
    Cartesian grid = GridParameter.read(mgen, axes, parameters.flag("periodic", true));

    for (int iteration = 0; iteration < iterations; iteration++) {
      mgen.computeNanos(compute);
      // A face's number is its tag, because on an axis of length 2 both neighbours are the same
      // rank.
      List<Request> requests = new ArrayList<>(4 * axes);
      for (int face = 0; face < 2 * axes; face++) {
        int source = beyond(grid, face ^ 1);
        if (source != Mgen.NO_RANK) requests.add(grid.irecv(source, face));
      }
      for (int face = 0; face < 2 * axes; face++) {
        int destination = beyond(grid, face);
        if (destination != Mgen.NO_RANK) requests.add(grid.isend(destination, bytes, face));
      }
      mgen.awaitAll(requests);
    }
  }

  private static int beyond(Cartesian grid, int face) {
    int neighbour = grid.neighbour(face / 2, face % 2 == 0 ? 1 : -1);
    return neighbour == grid.rank() ? Mgen.NO_RANK : neighbour;
  }
}
