package nsim.examples.internal;

import nsim.mgen.Mgen;
import nsim.mgen.MgenProgram;

/** Rank 0 and a peer bounce one message; half the mean round trip is the one-way time. */
final class PingPong implements MgenProgram {
  @Override
  public void run(Mgen mgen) {
    long bytes = mgen.parameters().bytes("bytes", 8);
    int peer = mgen.parameters().integer("peer", Math.min(1, mgen.size() - 1), 0, mgen.size() - 1);
    int iterations = mgen.parameters().integer("iterations", 1, 1, Integer.MAX_VALUE);
    if (mgen.rank() != 0 && mgen.rank() != peer) return;

    for (int trip = 0; trip < iterations; trip++) {
      if (peer == 0) {
        mgen.sendrecv(0, bytes, 0, 0, 0);
        mgen.sendrecv(0, bytes, 0, 0, 0);
      } else if (mgen.rank() == 0) {
        mgen.send(peer, bytes, 0);
        mgen.recv(peer, 0);
      } else {
        mgen.recv(0, 0);
        mgen.send(0, bytes, 0);
      }
    }
    if (mgen.rank() == 0) mgen.record("one_way_ns", mgen.nowPicos() / (2000.0 * iterations));
  }
}
