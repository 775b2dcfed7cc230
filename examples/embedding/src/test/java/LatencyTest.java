import static org.junit.jupiter.api.Assertions.assertEquals;

import nsim.engine.NetworkSimulator;
import nsim.engine.Results;
import nsim.mgen.Mgen;
import nsim.mgen.MgenProgram;
import org.junit.jupiter.api.Test;

class LatencyTest {
  static class OneMessage implements MgenProgram {
    @Override
    public void run(Mgen mgen) {
      if (mgen.rank() == 0) {
        mgen.send(1, mgen.parameters().bytes("bytes", 0), 0);
      } else {
        mgen.recv(0, 0);
        mgen.record("arrived_ns", mgen.nowNanos());
      }
    }
  }

  @Test
  void aKilobyteCrossesFiveLinksInTwoMicroseconds() {
    Results results =
        new NetworkSimulator()
            .set("topology.kind", "mesh")
            .set("topology.shape", "8x8")
            .set("link.bandwidth", "64 Gbps")
            .map(0, 5)
            .parameter("bytes", "1 kB")
            .run(OneMessage::new);

    assertEquals(Results.Ending.FINISHED, results.outcome());
    // 200 for the call, 100 to copy, 7 cables of 100, 6 routers of 146, and 125 on the wire.
    assertEquals(2001.0, results.records("arrived_ns").getFirst().number());
  }
}
