package nsim.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import nsim.engine.internal.Scenario.Flow;
import nsim.engine.pdes.internal.Parallelism;
import nsim.engine.pdes.internal.engines.Engine;
import nsim.routing.Hop;
import nsim.routing.Routing;
import nsim.topology.Topology;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A cable from a router to itself, as a de Bruijn graph has, is a hop like any other. */
class LoopCableTest {
  /** Two routers, joined at port 0. Each has a cable from its port 1 to its port 2. */
  private record Looped(int nodes, int routers) implements Topology {
    @Override
    public int ports(int router) {
      return 3;
    }

    @Override
    public int neighbour(int router, int port) {
      return port == 0 ? 1 - router : router;
    }

    @Override
    public int neighbourPort(int router, int port) {
      return (3 - port) % 3;
    }

    @Override
    public int routerOf(int node) {
      return node;
    }

    @Override
    public int nodesAt(int router) {
      return 1;
    }

    @Override
    public int firstNodeAt(int router) {
      return router;
    }
  }

  private static final class OnceRound implements Routing {
    @Override
    public void route(Hop hop) {
      hop.offer(hop.inputPort() == Hop.INJECTED ? 1 : 0, 0, 1, hop.state());
    }

    @Override
    public boolean keepsOrder() {
      return true;
    }
  }

  private static Scenario looped(Engine engine, String changes) {
    return Scenario.on("topology.shape=2 " + changes)
        .network(new Looped(2, 2), new OnceRound())
        .engine(engine, new Parallelism(1, 2, true));
  }

  @ParameterizedTest
  @EnumSource
  void aMessageTakesAHopLonger(Engine engine) {
    // Three routers' 15 ns, the last cable's 10, and a byte a nanosecond.
    Flow flow = new Flow(0, 1, 5000, 0);
    assertThat(looped(engine, "").arrivals(flow)).containsExactly(5055.0);
    assertThat(looped(engine, "router.output-buffer=400").arrivals(flow)).containsExactly(5055.0);
  }

  @ParameterizedTest
  @EnumSource
  void creditsComeBackRoundIt(Engine engine) {
    // With room for one packet, each follows 130 ns after the last, which takes 155.
    assertThat(looped(engine, "router.input-buffer=100").arrivals(new Flow(0, 1, 500, 0)))
        .containsExactly(4 * 130 + 155.0);
  }
}
