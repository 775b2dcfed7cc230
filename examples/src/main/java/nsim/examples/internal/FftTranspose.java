package nsim.examples.internal;

import java.util.List;
import nsim.mgen.Cartesian;
import nsim.mgen.Collective;
import nsim.mgen.Mgen;
import nsim.mgen.MgenProgram;

/**
 * A 3D FFT over a 2D grid of ranks. Each holds pencils along one axis; between the transforms along
 * the three axes, the data is transposed within the grid's rows and then within its columns.
 */
final class FftTranspose implements MgenProgram {
  @Override
  public void run(Mgen mgen) {
    long bytes = mgen.parameters().bytes("bytes", 16_384);
    double compute = mgen.parameters().nanos("compute", 0);
    Cartesian grid = GridParameter.read(mgen, 2, /* periodic= */ false);

    mgen.computeNanos(compute);
    for (Cartesian line : List.of(grid.subgrid(false, true), grid.subgrid(true, false))) {
      AlgorithmParameter.read(mgen.parameters(), Collective.ALLTOALL, line)
          .alltoall(Math.ceilDiv(bytes, line.size()));
      mgen.computeNanos(compute);
    }
  }
}
