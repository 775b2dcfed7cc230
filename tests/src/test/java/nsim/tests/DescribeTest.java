package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DescribeTest extends ProductTest {
  private Nsim.Result describe(String machine, String options) {
    return nsim.command(
        Stream.concat(Stream.of("describe", Nsim.sample(machine)), Stream.of(options.split(" +")))
            .filter(word -> !word.isEmpty())
            .toArray(String[]::new));
  }

  /** The figures are worked by hand from each topology's definition. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "paper-torus.yaml | --route 0,12 --bytes 1000 | 1536 cables;diameter 12;6.012"
            + " hops;bisection 1024 GB/s;2001.000 ns",
        "booksim-mesh.yaml | --seed 1 | 112 cables;diameter 14;5.333 hops;5.250;bisection 8 GB/s",
        "paper-fat-tree.yaml | --seed 1 | level-1 15;level-2 18;bisection 512 GB/s;2 GB/s, set by"
            + " node.nic-bandwidth",
        "paper-fat-tree.yaml | --set topology.nodes=864 --set topology.oversubscription=2:1 |"
            + " routers 48;diameter 2;bisection 864 GB/s",
        "paper-fat-tree.yaml | --set topology.nodes=36 | routers 1;diameter 0;bisection 72 GB/s",
        "paper-fat-tree.yaml | --set topology.nodes=11664 | routers 1620;diameter 4",
        "dragonfly.yaml | --seed 1 | nodes 1056;local 924;global 528;diameter 3",
        "fugaku.yaml | --seed 1 | nodes 158976;diameter 49;6912 cables along y;6.347 GB/s;sample",
        "paper-torus.yaml | --set topology.shape=1 --route 0,0 | nodes 1;0 hops"
      })
  void figuresFollowFromTheDefinition(String machine, String options, String expected) {
    assertThat(describe(machine, options).expect(0).out().replaceAll(" +", " "))
        .contains(expected.split(";"));
  }

  @ParameterizedTest
  @CsvSource({
    "paper-torus.yaml, --set topology.shape=4x4x4 --set routing.ties=random",
    "paper-torus.yaml, --set topology.shape=4x4x4 --set routing.algorithm=adaptive --set"
        + " router.virtual-channels=3",
    "k-computer.yaml, --set topology.shape=2x2x2 --set routing.via=random",
    "paper-fat-tree.yaml, --set topology.nodes=64 --set routing.algorithm=random",
    "paper-fat-tree.yaml, --set topology.nodes=64 --set routing.algorithm=adaptive",
    "dragonfly.yaml, --set topology.groups=5 --set routing.algorithm=valiant",
    "dragonfly.yaml, --set topology.groups=5 --set routing.algorithm=ugal"
  })
  void aRouteIsTheOneThatARunTakes(String machine, String options) {
    String described = describe(machine, options + " --seed 5 --route 0,42").expect(0).out();
    Nsim.Result run = nsim.run(Nsim.sample(machine), message(), options + " --seed 5").expect(0);
    List<String> hops =
        Pattern.compile("hop \\d+ +router (\\d+).* to router (\\d+)")
            .matcher(described)
            .results()
            .map(hop -> hop.group(1) + ">" + hop.group(2))
            .toList();
    assertThat(
            run.rows("links.csv").stream()
                .filter(link -> link.get("kind").equals("network"))
                .map(link -> link.get("from") + ">" + link.get("to")))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(hops);
    assertThat(described).contains(run.summary("max_message_latency_ns") + " ns");
  }

  private String message() {
    return nsim.file(
        "One.java",
        """
        import nsim.mgen.*;
        public class One implements MgenProgram {
          public void run(Mgen mgen) {
            if (mgen.rank() == 0) mgen.send(42, 8, 0);
            if (mgen.rank() == 42) mgen.recv(0, 0);
          }
        }
        """);
  }

  @Test
  void aSmallBufferLimitsAFlowAsItDoesInARun() {
    // One 256 B packet for each credit round trip of 32 + 2 x 246 ns.
    String small = "--set router.input-buffer=256";
    assertThat(describe("paper-torus.yaml", small).out())
        .contains("0.489 GB/s, lowered by router.input-buffer");
    String nanos =
        nsim.run(Nsim.TORUS, "ping-pong", small + " bytes=1MB --set mpi.zero-copy=true")
            .recorded("one_way_ns")
            .getFirst();
    assertThat(1e6 / Double.parseDouble(nanos)).isCloseTo(0.489, within(0.001));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "paper-torus.yaml | --route 0,512 | the most is 511",
        "paper-torus.yaml | --route 3 | two nodes",
        "paper-torus.yaml | --set routing.algorithm=ugal | use one of dimension-order, adaptive",
        "paper-torus.yaml | --set routing.algorithm=adaptive | at least 3 virtual channels",
        "k-computer.yaml | --set router.virtual-channels=1 | at least 2 virtual channels",
        "fugaku.yaml | --set topology.shape=2x2x2x2x3x2 | three sides",
        "paper-fat-tree.yaml | --set topology.levels=1 | at most 36 nodes; 256 nodes need 2 levels",
        "paper-fat-tree.yaml | --set topology.levels=9 | fewer levels",
        "paper-fat-tree.yaml | --set topology.radix=2 | give at least 4",
        "paper-fat-tree.yaml | --set topology.oversubscription=0.5 | from 1 (full bisection) to 35",
        "dragonfly.yaml | --set topology.groups=34 | at most 33 groups, or 5"
            + " global-links-per-router",
        "dragonfly.yaml | --set topology.groups=2 --set routing.algorithm=valiant | at least 3"
            + " groups",
        "dragonfly.yaml | --set router.virtual-channels=2 --set routing.algorithm=ugal | at least 3"
            + " virtual"
      })
  void whatCannotWorkIsRefusedWithWhatWould(String machine, String options, String message) {
    describe(machine, options).expectRefusal(message);
  }
}
