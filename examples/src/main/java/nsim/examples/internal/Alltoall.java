package nsim.examples.internal;

import java.util.List;
import nsim.mgen.Mgen;
import nsim.mgen.MgenProgram;

/** Bruck's all-to-all: step k moves every block whose distance has bit k set, to rank + 2^k. */
final class Alltoall implements MgenProgram {
  @Override
  public void run(Mgen mgen) {
    long bytes = mgen.parameters().bytes("bytes", 8);
    mgen.parameters().choice("algorithm", "bruck", List.of("bruck"));
    int size = mgen.size();
    for (int distance = 1; distance < size; distance *= 2) {
      int blocks = size / (2 * distance) * distance + Math.max(0, size % (2 * distance) - distance);
      mgen.sendrecv(
          (mgen.rank() + distance) % size,
          Math.multiplyExact(bytes, blocks),
          0,
          (mgen.rank() - distance + size) % size,
          0);
    }
  }
}
