package nsim.routing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.Stream;
import nsim.routing.internal.testing.RouteExplorer;
import nsim.topology.Topology;
import nsim.topology.internal.testing.SampleTopologies;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * On a dragonfly+ and a HyperX an escape is a detour of last resort, and not what prevents
 * deadlock. So all the ways together must have no cycle, which is more than the contract asks.
 */
class DetourCycleTest {
  static Stream<Arguments> networks() {
    return SampleTopologies.ALL.stream()
        .filter(keys -> keys.contains("leaves-per-group") || keys.contains("hyperx"))
        .flatMap(keys -> Stream.of(2, 3).map(channels -> Arguments.of(keys, channels)));
  }

  @ParameterizedTest
  @MethodSource("networks")
  void noRouteIsOverTwiceTheShortestAndNoChannelsWaitInACycle(String keys, int channels) {
    Topology topology = SampleTopologies.create(keys);
    Routing routing = BundledRoutingsTest.routing(topology, "adaptive", channels);
    RouteExplorer explorer =
        new RouteExplorer(topology, hop -> routing.route(new NoEscapes(hop)), channels);
    for (int from = 0; from < topology.nodes(); from++) {
      for (int to = 0; to < topology.nodes(); to++) {
        int shortest = topology.distance(topology.routerOf(from), topology.routerOf(to));
        for (int draw = 0; draw < 24; draw++) {
          int state =
              routing.initialState(from, to, new SplittableRandom(100L * from + draw).nextLong());
          assertThat(explorer.explore(from, to, state).most()).isLessThanOrEqualTo(2 * shortest);
        }
      }
    }
    explorer.checkNoCycle();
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
