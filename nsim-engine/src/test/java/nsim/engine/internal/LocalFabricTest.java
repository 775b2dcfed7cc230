package nsim.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import nsim.engine.internal.Scenario.Flow;
import nsim.mgen.Message;
import nsim.mgen.Mgen;
import org.junit.jupiter.api.Test;

/** Messages within one node, whose ports pass a byte a nanosecond and whose latency is 7 ns. */
class LocalFabricTest {
  private static Scenario node(String changes) {
    return Scenario.on(
        "topology.shape=1 node.ranks-per-node=5 node.local-bandwidth=1GB/s node.local-latency=7ns "
            + changes);
  }

  @Test
  void aMessageTakesItsBytesAtThePortsRateAndThenTheLatency() {
    assertThat(node("").arrivals(new Flow(0, 1, 1L << 30, 0))).containsExactly((1 << 30) + 7.0);
    assertThat(node("node.local-bandwidth=").arrivals(new Flow(0, 1, 1000, 0)))
        .containsExactly(100 + 7.0);
  }

  @Test
  void aRendezvousAddsItsRequestReplyAndOverhead() {
    assertThat(
            node("mpi.zero-copy=false mpi.eager-limit=10 mpi.rendezvous-overhead=30ns")
                .arrivals(new Flow(0, 1, 1000, 0)))
        .containsExactly(7 + 7 + 30 + 1000 + 7.0);
  }

  @Test
  void portsWorkBothWaysAtOnceAndPairsDoNotMeet() {
    assertThat(
            node("")
                .arrivals(new Flow(0, 1, 100, 0), new Flow(1, 0, 100, 0), new Flow(2, 3, 100, 0)))
        .containsExactly(107.0, 107.0, 107.0);
  }

  @Test
  void aPortIsSharedByThoseWhoSendToItAndByThoseWhomItSendsTo() {
    assertThat(node("").arrivals(new Flow(1, 0, 100, 0), new Flow(2, 0, 300, 0)))
        .containsExactly(207.0, 407.0);
    assertThat(node("").arrivals(new Flow(0, 1, 100, 0), new Flow(0, 2, 100, 50)))
        .containsExactly(157.0, 207.0);
  }

  /** Three flows get a third of rank 0's port each, which leaves rank 1 two thirds for rank 4. */
  @Test
  void whatOneFlowCannotUseGoesToTheOthers() {
    assertThat(
            node("")
                .arrivals(
                    new Flow(1, 0, 100, 0),
                    new Flow(2, 0, 100, 0),
                    new Flow(3, 0, 100, 0),
                    new Flow(1, 4, 100, 0)))
        .containsExactly(307.0, 307.0, 307.0, 157.0);
  }

  @Test
  void onePairsMessagesPassInOrder() {
    assertThat(node("").arrivals(new Flow(0, 1, 100, 0), new Flow(0, 1, 10, 0)))
        .containsExactly(107.0, 117.0);
  }

  @Test
  void aSendIsCompleteWhenItHasPassedAndACopyThatOvertakesItIsMatchedAfterIt() {
    node("")
        .finish(
            mgen -> {
              if (mgen.rank() == 0) {
                var first = mgen.isend(1, 1000, 0);
                mgen.send(1, Message.of(10).zeroCopy(false), 0);
                first.await();
                assertThat(mgen.nowNanos()).isEqualTo(1000);
              } else if (mgen.rank() == 1) {
                assertThat(mgen.recv(0, Mgen.ANY_TAG).bytes()).isEqualTo(1000);
                assertThat(mgen.nowNanos()).isEqualTo(1007);
                assertThat(mgen.recv(0, Mgen.ANY_TAG).bytes()).isEqualTo(10);
              }
            });
  }
}
