package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ranks are placed by the names of hosts. */
class HostNamesTest extends ProductTest {
  /**
   * Nodes 0 to 2 are n008 to n010, 3 to 6 are tux0 to tux3, and 7 is tux12. Each takes two ranks.
   */
  private String machine() {
    nsim.file(
        "topology.conf",
        "SwitchName=a Nodes=tux[0-3,12]\n"
            + "SwitchName=b Nodes=n[008-010]\n"
            + "SwitchName=top Switches=a,b\n");
    return nsim.file(
        "machine.yaml",
        "topology: {kind: graph, file: topology.conf, parallel-cables: 1}\n"
            + "node: {ranks-per-node: 2}");
  }

  /** A slash in the map ends a line. */
  private Nsim.Result run(String machine, String map, String options) {
    return nsim.run(
        machine,
        "ping-pong",
        options
            + (map.isEmpty() ? "" : " --map " + nsim.file("map", map.replace('/', '\n') + "\n")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "'' | --hosts tux[12,1],n009 | 7 7 4 4 1 1",
        "'' | --hosts tux[2-3],0 --placement round-robin --ranks 4 | 5 6 0 5",
        "rank 1=tux12 slot=0/rank 0=me@N010.example.org slot=1/rank 2=+n3 | '' | 2 7 3",
        "rank 0=+n1/rank 1=tux3 | --hosts tux[3,12] | 7 6",
        "0 tux1/1 2 | '' | 4 2",
        "hostname,rank/tux2,1/n008,0 | '' | 0 5",
        "tux[2-3], n010 | '' | 5 5 6 6 2 2",
        "tux3/tux0 | --ranks 3 | 6 6 3",
        "tux3 slots=1 max_slots=4/tux0:2 # MPICH's way | '' | 6 3 3",
        "tux1/n008/tux1 | '' | 4 0 4"
      })
  void ranksGoToTheNamedHosts(String map, String options, String nodes) {
    assertThat(run(machine(), map, options).expect(0).column("ranks.csv", "node"))
        .containsExactly(nodes.split(" "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "\"\" | --hosts n[8-9] | --hosts: the machine has no host 'n8'",
        "\"\" | --hosts tux[0-2],tux1 | 'tux1' is listed twice",
        "\"\" | --hosts tux[0-2 | do not match",
        "\"\" | --hosts tux0 --job-shape 2 | keep one",
        "tax0/tux1 | \"\" | map:1: the machine has no host 'tax0'; did you mean 'tux0'?",
        "rank 0=tux0/rank 1=aa | \"\" | map:2: the machine has no host 'aa'",
        "0 tux0/1 tux3 | --hosts tux[0-1] | map:2: host 'tux3' is outside the job",
        "tux0/tux1 slots=3 | \"\" | map:2: node 4 is overfull"
      })
  void aWrongHostIsRefused(String map, String options, String message) {
    run(machine(), map, options).expectRefusal(message);
  }

  @Test
  void aMachineWithNoNamesTakesNumbersOrHostsInTheirOrder() {
    assertThat(run(Nsim.TORUS, "", "--hosts 5-6,2").expect(0).column("ranks.csv", "node"))
        .containsExactly("5", "6", "2");
    assertThat(run(Nsim.TORUS, "bb slots=1/aa slots=1", "").expect(0).column("ranks.csv", "node"))
        .containsExactly("0", "1");
    run(Nsim.TORUS, "", "--hosts tux0").expectRefusal("have no names");
  }

  @Test
  void aSweepVariesTheHosts() {
    Nsim.Result sweep =
        nsim.withResults(
                List.of("sweep", machine(), "ping-pong"),
                "--vary options.hosts=tux[0,12],n[008-010]")
            .expect(0);
    assertThat(sweep.column("sweep.csv", "ranks")).containsExactly("4", "6");
  }
}
