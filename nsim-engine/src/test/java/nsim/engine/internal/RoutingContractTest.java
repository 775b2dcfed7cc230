package nsim.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.survey.IdleWalk;
import nsim.engine.pdes.Randomness;
import nsim.mgen.Mgen;
import nsim.routing.Routing;
import nsim.routing.RoutingAlgorithm;
import nsim.topology.Topology;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What every routing must do, on each of {@link Networks}' topologies that it fits. */
class RoutingContractTest {
  private static final Set<String> DETOURING = Set.of("extended", "valiant", "ugal");
  private static final int DRAWS = 12;

  static List<String> networks() {
    List<String> networks = new ArrayList<>();
    for (RoutingAlgorithm algorithm : Networks.CATALOGUE.algorithms()) {
      int before = networks.size();
      for (String keys : Networks.TOPOLOGIES) {
        Topology topology = Networks.topology(keys);
        boolean noThirdGroup =
            DETOURING.contains(algorithm.name()) && keys.matches(".*groups=[12]");
        if (!algorithm.fits(topology) || noThirdGroup) continue;
        String routed = keys + " routing.algorithm=" + algorithm.name();
        int least = algorithm.leastVirtualChannels(topology);
        networks.add(routed + " router.virtual-channels=" + least);
        if (algorithm.keys().contains("ties")) routed += " routing.ties=random";
        if (algorithm.keys().contains("via")) routed += " routing.via=random";
        networks.add(routed + " router.virtual-channels=" + (least + 1));
      }
      assertThat(networks).as("cases for " + algorithm.name()).hasSizeGreaterThan(before);
    }
    return networks;
  }

  /** A dragonfly's minimal route is the shortest of those with one global cable. */
  @ParameterizedTest
  @MethodSource("networks")
  void everyPairIsDeliveredByShortestRoutesWithNoCycleOfWaiting(String keys) {
    Machine machine = Scenario.on(keys).machine();
    Topology topology = machine.topology();
    boolean minimal =
        !DETOURING.contains(machine.resolved().get("routing.algorithm"))
            && !keys.matches(".*kind=(dragonfly|hyperx).*algorithm=adaptive.*");
    RouteExplorer explorer = new RouteExplorer(machine);
    for (int source = 0; source < topology.nodes(); source++) {
      int[] distances = Networks.distances(topology, topology.routerOf(source), 1);
      for (int destination = 0; destination < topology.nodes(); destination++) {
        if (topology.routerOf(source) == topology.routerOf(destination)) continue;
        Set<Integer> lengths = new HashSet<>();
        for (int state : firstStates(machine, source, destination)) {
          lengths.addAll(explorer.explore(source, destination, state));
        }
        if (minimal) {
          assertThat(lengths).isEqualTo(Set.of(distances[topology.routerOf(destination)]));
        }
      }
    }
    assertThat(explorer.hasCycle()).isFalse();
  }

  private static Set<Integer> firstStates(Machine machine, int source, int destination) {
    Routing routing = machine.routing();
    Set<Integer> states = new HashSet<>();
    for (int draw = 0; draw < DRAWS; draw++) {
      int state = routing.initialState(source, destination, Randomness.at(source, draw));
      states.add(state);
      states.add(
          routing.reviseAtSource(machine.topology().routerOf(source), destination, state, _ -> 0));
    }
    return states;
  }

  @ParameterizedTest
  @MethodSource("networks")
  void saturationWithOnePacketBuffersEnds(String keys) {
    for (int outputBuffer : new int[] {0, 100}) {
      Scenario scenario =
          Scenario.on("%s router.input-buffer=100 router.output-buffer=%d", keys, outputBuffer);
      long nodes = scenario.machine().topology().nodes();
      RunResult result =
          scenario.finish(
              mgen -> {
                for (int step = 1; step < mgen.size(); step++) {
                  mgen.isend((mgen.rank() + step) % mgen.size(), 300, 0);
                }
                for (int step = 1; step < mgen.size(); step++) mgen.recv(Mgen.ANY_SOURCE, 0);
              });
      assertThat(result.job().packetLatencies().count()).isEqualTo(3 * nodes * (nodes - 1));
    }
  }

  @Test
  void theExplorerFindsTheCycleOfARingWithOneChannel() {
    Machine ring =
        Scenario.on("topology.kind=torus topology.shape=5 router.virtual-channels=2").machine();
    RouteExplorer explorer = new RouteExplorer(ring.withRouting(hop -> hop.offer(0, 0, 1, 0)));
    for (int node = 0; node < 5; node++) explorer.explore(node, (node + 2) % 5, 0);
    assertThat(explorer.hasCycle()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"dimension-order, x+y+z+a?c?b?", "extended, b?c?a?x+y+z+a?c?b?"})
  void tofuRoutesTakeTheAxesInTheirOrder(String algorithm, String order) {
    Machine machine =
        Scenario.on(
                "%s router.virtual-channels=2 routing.algorithm=%s",
                Networks.grid("tofu", "4x2x2"), algorithm)
            .machine();
    Set<Integer> cables = new HashSet<>();
    for (int place = 0; place < 12; place++) {
      List<IdleWalk.Step> route = IdleWalk.route(machine, 0, 14 + 16 * place, 0);
      assertThat(
              route.stream()
                  .map(step -> machine.topology().dimension(step.router(), step.port()))
                  .collect(Collectors.joining()))
          .matches(order);
      route.stream().filter(step -> step.port() == 2).forEach(step -> cables.add(step.router()));
    }
    assertThat(cables)
        .as("y cables from one node to a unit")
        .hasSize(algorithm.equals("extended") ? 12 : 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"up-straight", "down-straight"})
  void oneEndAloneChoosesTheTopSwitchAndAllAreUsedAlike(String algorithm) {
    Machine machine =
        Scenario.on("%s routing.algorithm=%s", Networks.fatTree(6, 54, 1), algorithm).machine();
    Set<Integer> all = new HashSet<>();
    for (int chooser = 0; chooser < 9; chooser++) {
      Set<Integer> tops = new HashSet<>();
      for (int other = 9; other < 54; other++) {
        boolean up = algorithm.equals("up-straight");
        tops.add(
            IdleWalk.route(machine, up ? chooser : other, up ? other : chooser, 0).get(2).router());
      }
      assertThat(tops).hasSize(1);
      all.addAll(tops);
    }
    assertThat(all).hasSize(9);
  }
}
