package nsim.examples.internal;

import nsim.mgen.Cartesian;
import nsim.mgen.Mgen;
import nsim.mgen.MgenProgram;

/**
 * A transport sweep: blocks of work flow from one corner of a grid to the opposite one, each rank
 * needing the results of its two neighbours upstream. Each sweep starts at the next corner.
 */
final class Wavefront implements MgenProgram {
  @Override
  public void run(Mgen mgen) {
    long bytes = mgen.parameters().bytes("bytes", 1024);
    double compute = mgen.parameters().nanos("compute", 1000);
    int blocks = mgen.parameters().integer("blocks", 8, 1, Integer.MAX_VALUE);
    int sweeps = mgen.parameters().integer("sweeps", 1, 1, Integer.MAX_VALUE);
    Cartesian grid = GridParameter.read(mgen, 2, /* periodic= */ false);

    for (int sweep = 0; sweep < sweeps; sweep++) {
      int[] direction = {sweep % 4 < 2 ? 1 : -1, sweep % 2 == 0 ? 1 : -1};
      for (int block = 0; block < blocks; block++) {
        for (int axis = 0; axis < 2; axis++) grid.recv(grid.neighbour(axis, -direction[axis]), 0);
        mgen.computeNanos(compute);
        for (int axis = 0; axis < 2; axis++) {
          grid.send(grid.neighbour(axis, direction[axis]), bytes, 0);
        }
      }
    }
  }
}
