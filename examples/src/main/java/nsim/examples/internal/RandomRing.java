package nsim.examples.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import nsim.mgen.Mgen;
import nsim.mgen.MgenProgram;

/**
 * The HPC Challenge's random ring. Each rank swaps a message with both neighbours, once by two
 * sendrecv calls and once without blocking; the faster way counts, as timed on the slowest rank.
 * The bandwidth is two messages over the geometric mean of that time.
 */
final class RandomRing implements MgenProgram {
  @Override
  public void run(Mgen mgen) {
    long bytes = mgen.parameters().bytes("bytes", 2_000_000);
    int rings = mgen.parameters().integer("rings", 10, 1, Integer.MAX_VALUE);
    double logarithms = 0;
    for (int ring = 0; ring < rings; ring++) {
      int[][] neighbours = mgen.sharedRandom("ring " + ring, random -> draw(mgen.size(), random));
      int left = neighbours[0][mgen.rank()];
      int right = neighbours[1][mgen.rank()];
      double blocking =
          slowest(
              mgen,
              () -> {
                mgen.sendrecv(right, bytes, 0, left, 0);
                mgen.sendrecv(left, bytes, 1, right, 1);
              });
      double overlapped =
          slowest(
              mgen,
              () ->
                  mgen.awaitAll(
                      mgen.irecv(left, 0),
                      mgen.irecv(right, 1),
                      mgen.isend(right, bytes, 0),
                      mgen.isend(left, bytes, 1)));
      logarithms += StrictMath.log(Math.min(blocking, overlapped));
    }
    if (mgen.rank() == 0) Rates.record(mgen, 2.0 * bytes, StrictMath.exp(logarithms / rings));
  }

  /** Returns the nanoseconds that the slowest rank takes, each counting from a barrier. */
  private static double slowest(Mgen mgen, Runnable exchange) {
    mgen.barrier();
    long start = mgen.nowPicos();
    exchange.run();
    long picos = mgen.allreduce(8, mgen.nowPicos() - start, Math::max);
    return picos / 1000.0;
  }

  /** Returns each rank's left neighbour, and each rank's right. */
  private static int[][] draw(int size, RandomGenerator random) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, size).boxed().toList());
    Collections.shuffle(order, random);
    int[][] neighbours = new int[2][size];
    for (int place = 0; place < size; place++) {
      int rank = order.get(place);
      int next = order.get((place + 1) % size);
      neighbours[0][next] = rank;
      neighbours[1][rank] = next;
    }
    return neighbours;
  }
}
