package nsim.examples.internal;

import nsim.mgen.Mgen;
import nsim.mgen.MgenProgram;

/** All other ranks send to one at once, so that its link is the bottleneck. */
final class Incast implements MgenProgram {
  @Override
  public void run(Mgen mgen) {
    long bytes = mgen.parameters().bytes("bytes", 16_384);
    int root = mgen.parameters().integer("root", 0, 0, mgen.size() - 1);
    if (mgen.rank() != root) {
      mgen.send(root, bytes, 0);
    } else if (mgen.size() > 1) {
      for (int sender = 1; sender < mgen.size(); sender++) mgen.recv(Mgen.ANY_SOURCE, 0);
      Rates.record(mgen, (double) bytes * (mgen.size() - 1), mgen.nowNanos());
    }
  }
}
