package nsim.examples.internal;

import nsim.mgen.Collective;
import nsim.mgen.Collectives;
import nsim.mgen.Mgen;
import nsim.mgen.MgenProgram;
import nsim.mgen.Parameters;

/**
 * Steps of data-parallel training: a forward pass, and a backward pass in which each layer's
 * gradients are summed over all ranks before the next layer's are computed.
 */
final class Training implements MgenProgram {
  @Override
  public void run(Mgen mgen) {
    Parameters parameters = mgen.parameters();
    long bytes = parameters.bytes("bytes", 65_536);
    int layers = parameters.integer("layers", 4, 1, Integer.MAX_VALUE);
    double forward = parameters.nanos("compute", 50_000);
    int steps = parameters.integer("iterations", 1, 1, Integer.MAX_VALUE);
    Collectives calls = AlgorithmParameter.read(parameters, Collective.ALLREDUCE, mgen);

    for (int step = 0; step < steps; step++) {
      mgen.computeNanos(layers * forward);
      for (int layer = 0; layer < layers; layer++) {
        // The backward pass has two matrix products for each one of the forward pass.
        mgen.computeNanos(2 * forward);
        calls.allreduce(bytes);
      }
    }
    if (mgen.rank() == 0) mgen.record("step_ns", mgen.nowPicos() / (1000.0 * steps));
  }
}
