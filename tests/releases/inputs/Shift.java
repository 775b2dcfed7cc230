import nsim.mgen.Algorithm;
import nsim.mgen.Mgen;
import nsim.mgen.MgenProgram;
import nsim.mgen.Request;

/** An MGEN program with point-to-point calls, a collective, a parameter and a record. */
public class Shift implements MgenProgram {
  public void run(Mgen mgen) {
    long bytes = mgen.parameters().bytes("bytes", 600);
    Request incoming = mgen.irecv(Mgen.ANY_SOURCE, 0);
    mgen.computeNanos(10L * mgen.rank());
    mgen.send((mgen.rank() + 3) % mgen.size(), bytes, 0);
    mgen.record("from", incoming.await().source());
    mgen.split(mgen.rank() % 2, 0).using(Algorithm.RING).allreduce(bytes);
  }
}
