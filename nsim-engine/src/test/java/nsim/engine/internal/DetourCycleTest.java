package nsim.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import nsim.engine.internal.machine.Machine;
import nsim.engine.pdes.Randomness;
import nsim.routing.Hop;
import nsim.routing.Routing;
import nsim.topology.Topology;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * On a dragonfly+ and a HyperX an escape is a detour of last resort, and not what prevents
 * deadlock. So all the ways together must have no cycle, which is more than the contract asks.
 */
class DetourCycleTest {
  static Stream<String> networks() {
    return Networks.TOPOLOGIES.stream()
        .filter(keys -> keys.contains("leaves-per-group") || keys.contains("hyperx"))
        .flatMap(keys -> Stream.of(2, 3).map(count -> keys + " router.virtual-channels=" + count));
  }

  @ParameterizedTest
  @MethodSource("networks")
  void noRouteIsOverTwiceTheShortestAndNoChannelsWaitInACycle(String keys) {
    Machine machine = Scenario.on(keys + " routing.algorithm=adaptive").machine();
    Topology topology = machine.topology();
    Routing routing = machine.routing();
    RouteExplorer explorer =
        new RouteExplorer(machine.withRouting(hop -> routing.route(new NoEscapes(hop))));
    for (int from = 0; from < topology.nodes(); from++) {
      for (int to = 0; to < topology.nodes(); to++) {
        int shortest = topology.distance(topology.routerOf(from), topology.routerOf(to));
        for (int draw = 0; draw < 24; draw++) {
          int state = routing.initialState(from, to, Randomness.at(from, draw));
          assertThat(explorer.explore(from, to, state)).allMatch(hops -> hops <= 2 * shortest);
        }
      }
    }
    assertThat(explorer.hasCycle()).isFalse();
  }

  private record NoEscapes(Hop hop) implements Hop {
    @Override
    public int router() {
      return hop.router();
    }

    @Override
    public int inputPort() {
      return hop.inputPort();
    }

    @Override
    public int inputChannel() {
      return hop.inputChannel();
    }

    @Override
    public int destination() {
      return hop.destination();
    }

    @Override
    public int state() {
      return hop.state();
    }

    @Override
    public void offer(int port, int firstChannel, int channels, int newState) {
      hop.offer(port, firstChannel, channels, newState);
    }

    @Override
    public void offerEscape(int port, int channel, int newState) {
      hop.offer(port, channel, 1, newState);
    }
  }
}
