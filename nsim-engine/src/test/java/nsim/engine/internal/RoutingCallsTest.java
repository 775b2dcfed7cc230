package nsim.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import nsim.engine.internal.Scenario.Flow;
import nsim.routing.Congestion;
import nsim.routing.Hop;
import nsim.routing.Routing;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What routers and NICs tell a routing, and what they refuse from it. */
class RoutingCallsTest {
  /** Sends everything up a line, and notes what it is told. */
  private record Recorder(List<Long> bits, List<Long> backlogs) implements Routing {
    Recorder() {
      this(new ArrayList<>(), new ArrayList<>());
    }

    @Override
    public int initialState(int source, int destination, long random) {
      bits.add(random);
      return 0;
    }

    @Override
    public void route(Hop hop) {
      hop.offer(0, 0, 1, 0);
    }

    @Override
    public boolean revisesAtSource() {
      return true;
    }

    @Override
    public int reviseAtSource(int router, int destination, int state, Congestion congestion) {
      backlogs.add(congestion.backlog(0));
      return state;
    }
  }

  private static Scenario routed(String keys, Routing routing) {
    Scenario scenario = Scenario.on(keys);
    return scenario.network(scenario.machine().topology(), routing);
  }

  /**
   * Three packets are ready at 15 ns, and the first takes the output buffer before the others look.
   * When the fourth looks, at 215 ns, the first is gone. The second is leaving the buffer from 140
   * to 240 ns, and so also holds the cable's credit, and the third has just joined it.
   */
  @Test
  void aBacklogCountsTheOutputBufferAndTheCreditStillDue() {
    Recorder recorder = new Recorder();
    Flow early = new Flow(0, 1, 100, 0);
    routed(
            "node.nics=4 router.input-buffer=100 router.output-buffer=1000 router.credit-latency=0",
            recorder)
        .arrivals(early, early, early, new Flow(0, 1, 100, 200));
    assertThat(recorder.backlogs()).containsExactly(0L, 100L, 100L, 300L);
  }

  @Test
  void everyPacketGetsRandomBitsOfItsOwn() {
    Recorder recorder = new Recorder();
    routed("", recorder)
        .arrivals(new Flow(0, 3, 300, 0), new Flow(0, 3, 300, 0), new Flow(1, 3, 300, 0));
    assertThat(recorder.bits()).hasSize(9).doesNotHaveDuplicates();
  }

  @Test
  void aPacketForANodeOnTheSameRouterIsNotRouted() {
    Recorder recorder = new Recorder();
    routed(Networks.fatTree(4, 8, 1), recorder)
        .arrivals(new Flow(2, 3, 1, 0), new Flow(3, 2, 1, 0));
    assertThat(recorder.bits()).isEmpty();
    assertThat(recorder.backlogs()).isEmpty();
  }

  /** A router of the line has two ports, with two channels each. */
  @ParameterizedTest
  @CsvSource({"-1, 0, 1", "2, 0, 1", "0, -1, 1", "0, 0, 0", "0, 0, 3", "0, 1, 2", "0, 2, 1"})
  void anOfferThatDoesNotExistIsRefused(int port, int first, int count) {
    String message = "offered %d channels from %d of port %d".formatted(count, first, port);
    assertRefused(hop -> hop.offer(port, first, count, 0), message);
    if (count == 1) assertRefused(hop -> hop.offerEscape(port, first, 0), message);
  }

  @Test
  void noOfferIsRefused() {
    assertRefused(_ -> {}, "no way from router 0 to node 1");
  }

  private static void assertRefused(Routing routing, String message) {
    Scenario scenario = routed("router.virtual-channels=2", routing);
    assertThatThrownBy(() -> scenario.arrivals(new Flow(0, 1, 1, 0))).hasMessageContaining(message);
  }
}
