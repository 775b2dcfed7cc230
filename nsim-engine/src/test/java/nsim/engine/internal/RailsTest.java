package nsim.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import nsim.engine.internal.Scenario.Flow;
import nsim.engine.internal.machine.Fabric;
import nsim.engine.internal.machine.InputException;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.stats.LinkUsage;
import nsim.mgen.Message;
import nsim.topology.internal.Wiring;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A node's NICs on different routers. A byte takes 1 ns, a cable 10 ns and a router 5 ns. */
class RailsTest {
  private static final String TREE = "topology.kind=fat-tree topology.shape= topology.radix=8 ";
  private static final String DRAGONFLY =
      Networks.dragonfly(2, 4, 1, 3) + " router.virtual-channels= ";
  private static final String GPUS = " node.nics=2 node.ranks-per-node=2 mpi.nic-selection=own ";

  private static Scenario on(String keys) {
    return Scenario.on(keys.replace("TREE", TREE).replace("DRAGONFLY", DRAGONFLY));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "TREE topology.nodes=8 node.nics=2 topology.rails=2",
        "TREE topology.nodes=7 node.nics=4 topology.rails=2",
        "TREE topology.nodes=3 node.nics=4 topology.rails=4",
        "TREE topology.nodes=9 node.nics=3 topology.rails=1",
        "TREE topology.nodes=21 node.nics=4 topology.rails=4 topology.planes=2",
        "TREE topology.nodes=5 node.nics=6 topology.rails=3 topology.planes=2",
        "TREE topology.nodes=9 node.nics=4 topology.planes=2",
        "DRAGONFLY node.nics=4 topology.rails=2",
        "DRAGONFLY node.nics=4 topology.rails=4",
        "node.nics=6 topology.planes=3"
      })
  void everyNicHasAPortOfItsOwnAndARouterServesOneRailOfOnePlane(String keys) {
    Machine machine = on(keys).machine();
    Fabric fabric = machine.fabric();
    int rails = Integer.parseInt(machine.resolved().getOrDefault("topology.rails", "1"));
    int planes = fabric.nics().planes();
    Map<Integer, List<Integer>> served = new HashMap<>();
    for (int node = 0; node < machine.topology().nodes(); node++) {
      for (int nic = 0; nic < machine.node().nics(); nic++) {
        int router = fabric.routerOf(node, nic);
        int terminal = fabric.terminalOf(node, nic);
        assertThat(terminal).isBetween(0, fabric.terminals(router) - 1);
        assertThat(List.of(fabric.nodeAt(router, terminal), fabric.nicAt(router, terminal)))
            .containsExactly(node, nic);
        List<Integer> own = List.of(nic % rails, nic % planes);
        assertThat(served.computeIfAbsent(router, _ -> own)).isEqualTo(own);
        assertThat(router / machine.topology().routers()).isEqualTo(nic % planes);
      }
      assertThat(machine.topology().routerOf(node)).isEqualTo(fabric.routerOf(node, 0));
    }
    assertThat(Wiring.fault(machine.topology())).isEmpty();
    assertThat(Wiring.fault(fabric.plane())).isEmpty();
    for (int router = 0; keys.matches("TREE.*rails.*") && router < fabric.routers(); router++) {
      assertThat(fabric.ports(router) + fabric.terminals(router)).isLessThanOrEqualTo(8);
    }
  }

  /**
   * Rank 2n + i is GPU i of node n. A unit has four nodes on the tree, and two on the dragonfly.
   */
  @ParameterizedTest
  @CsvSource({
    "TREE topology.nodes=8 topology.rails=2, 2, 1",
    "TREE topology.nodes=8 topology.rails=2, 3, 3",
    "TREE topology.nodes=8 topology.rails=2, 8, 3",
    "TREE topology.nodes=8 topology.rails=1, 3, 1",
    "TREE topology.nodes=8 topology.rails=1, 4, 3",
    "DRAGONFLY topology.rails=2, 2, 1",
    "DRAGONFLY topology.rails=2, 3, 2",
    "topology.planes=2, 5, 3"
  })
  void aMessageCrossesTheSwitchesBetweenItsTwoNics(String keys, int receiver, int switches) {
    assertThat(on(keys + GPUS).arrivals(new Flow(0, receiver, 250, 0)))
        .containsExactly(15.0 * switches + 10 + 250);
  }

  @Test
  void aRendezvousAndItsStripesUseTheOwnNicsOfBothEnds() {
    RunResult result =
        on("TREE topology.nodes=2 topology.rails=4" + GPUS + "node.nics=4 mpi.stripes=2")
            .finish(
                mgen -> {
                  if (mgen.rank() == 0) mgen.send(3, Message.of(400).rendezvous(true), 0);
                  if (mgen.rank() == 3) mgen.recv(0, 0);
                });
    assertThat(Scenario.links(result))
        .filteredOn(link -> link.kind() != LinkUsage.Kind.NETWORK)
        .map(
            link ->
                link.kind()
                    + " "
                    + (link.kind() == LinkUsage.Kind.INJECTION ? link.from() : link.to())
                    + ":"
                    + link.port()
                    + " "
                    + link.packets())
        .containsExactlyInAnyOrder(
            "INJECTION 0:0 3",
            "INJECTION 0:1 2",
            "EJECTION 1:2 3",
            "EJECTION 1:3 2",
            "INJECTION 1:2 1",
            "EJECTION 0:0 1");
  }

  /** Rank 0's long message fills NICs 0 and 1. Rank 1's one packet has NIC 2 to itself. */
  @Test
  void aShortMessageKeepsToItsRanksOwnNics() {
    Scenario striped =
        on("TREE topology.nodes=2 topology.rails=4" + GPUS + "node.nics=4 mpi.stripes=2");
    assertThat(striped.arrivals(new Flow(0, 2, 10_000, 0), new Flow(1, 3, 8, 1)))
        .containsExactly(25 + 5000.0, 1 + 25 + 8.0);
  }

  /** Nodes are then processes of their own, so this compares the two ways of running them. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "topology.kind=torus topology.shape=3x3 router.virtual-channels=2",
        "TREE topology.nodes=9 routing.algorithm=adaptive",
        "DRAGONFLY routing.algorithm=minimal router.arbitration=round-robin"
      })
  void eachPlaneCarriesItsRanksAsAMachineWithOneNicWould(String keys) {
    SplittableRandom random = new SplittableRandom(keys.length());
    List<Flow> single = new ArrayList<>();
    List<Flow> doubled = new ArrayList<>();
    for (int flow = 0; flow < 40; flow++) {
      int source = random.nextInt(9);
      Flow one = new Flow(source, (source + random.nextInt(1, 9)) % 9, random.nextInt(900), 0);
      single.add(one);
      for (int nic = 0; nic < 2; nic++) {
        doubled.add(new Flow(2 * source + nic, 2 * one.destination() + nic, one.bytes(), 0));
      }
    }
    String machine = keys + " router.input-buffer=250";
    List<Double> alone = on(machine).arrivals(single.toArray(Flow[]::new));
    assertThat(on(machine + GPUS + "topology.planes=2").arrivals(doubled.toArray(Flow[]::new)))
        .containsExactlyElementsOf(alone.stream().flatMap(time -> Stream.of(time, time)).toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "TREE topology.nodes=8 node.nics=4 topology.rails=3 | 3 rails do not divide a node's 4"
            + " NICs; give 1 or 2 or 4",
        "topology.planes=2 | 2 planes do not divide a node's 1 NICs",
        "TREE topology.nodes=8 node.nics=8 topology.rails=1 | give a radix of at least 16",
        "TREE topology.nodes=9 node.nics=4 topology.rails=4 topology.levels=2 | need 3 levels, or a"
            + " larger radix",
        "TREE topology.nodes=2 node.nics=2 topology.rails=2 topology.levels=1 | the rails meet"
            + " above the leaves",
        "TREE topology.nodes=16 topology.parallel-links=3 | give one of [1, 2]",
        "TREE topology.nodes=16 topology.oversubscription=[1,3] topology.levels=2 | give at least 3"
            + " levels",
        "TREE topology.nodes=16 topology.down-ports=5 | from 1 to 4 down",
        "DRAGONFLY node.nics=3 topology.rails=3 | do not divide the 4 routers",
        "node.nics=2 topology.rails=2 | use topology.planes",
        "node.nics=2 topology.planes=2 link.node.latency=0 | link.node.latency: with rails or"
            + " planes",
        "link.global.latency=1ns | no links of the class 'global'; its classes are x, node",
        "topology.shape=4x1 link.y.latency=1ns | its classes are x, node",
        "link.x.bandwith=1GB/s | did you mean 'link.x.bandwidth'",
        "link.x.input-buffer=10 | link.x.input-buffer: 10 B is smaller than a packet"
      })
  void whatCannotBeBuiltIsRefusedWithWhatWouldWork(String keys, String message) {
    assertThatThrownBy(() -> on(keys))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
