package nsim.examples.internal;

import nsim.mgen.Mgen;
import nsim.mgen.MgenProgram;
import nsim.mgen.Request;

/**
 * The two-way ring of the NSIM paper: each rank starts a message in each direction, and passes on
 * what it receives until every message is back where it began. The tag tells the direction, which
 * the source cannot when both neighbours are one rank, and each direction is counted by itself.
 */
final class TwoWayRing implements MgenProgram {
  private static final int LEFTWARD = 0;
  private static final int RIGHTWARD = 1;

  @Override
  public void run(Mgen mgen) {
    long bytes = mgen.parameters().bytes("bytes", 1);
    int[] next = {(mgen.rank() + mgen.size() - 1) % mgen.size(), (mgen.rank() + 1) % mgen.size()};
    int[] received = new int[2];

    // The sends are nonblocking, because blocking rendezvous sends would deadlock round the ring.
    Request[] sends = {
      mgen.isend(next[LEFTWARD], bytes, LEFTWARD), mgen.isend(next[RIGHTWARD], bytes, RIGHTWARD)
    };
    for (int message = 0; message < 2 * mgen.size(); message++) {
      int direction = mgen.recv(Mgen.ANY_SOURCE, Mgen.ANY_TAG).tag();
      if (++received[direction] < mgen.size()) {
        sends[direction] = mgen.isend(next[direction], bytes, direction);
      }
    }
    mgen.awaitAll(sends);
  }
}
