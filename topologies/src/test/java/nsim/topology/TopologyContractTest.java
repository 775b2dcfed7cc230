package nsim.topology;

import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import nsim.topology.internal.testing.SampleTopologies;
import nsim.topology.testing.TopologyContract;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The contract passes a sound ring, and names each fault that is put into it. */
class TopologyContractTest {
  enum Fault {
    FAR_PORT("port 0 of router 0 does not lead back"),
    NODE_ELSEWHERE("disagree about node 0"),
    TWO_NAMES("'up' there, and 'down' at its far end"),
    TWO_HALVES("no way joins the nodes of routers 0 and 1"),
    FORMULA("distance(0, 4) is 4, but a search finds 2");

    private final String message;

    Fault(String message) {
      this.message = message;
    }
  }

  /** Six routers; the fault may be null. */
  private record Ring(Fault fault) implements Topology {
    @Override
    public int nodes() {
      return 6;
    }

    @Override
    public int routers() {
      return 6;
    }

    @Override
    public int ports(int router) {
      return 2;
    }

    @Override
    public int neighbour(int router, int port) {
      return Math.floorMod(router + (1 - 2 * port) * (fault == Fault.TWO_HALVES ? 2 : 1), 6);
    }

    @Override
    public int neighbourPort(int router, int port) {
      return fault == Fault.FAR_PORT ? port : 1 - port;
    }

    @Override
    public int routerOf(int node) {
      return fault == Fault.NODE_ELSEWHERE ? 5 - node : node;
    }

    @Override
    public int nodesAt(int router) {
      return 1;
    }

    @Override
    public int firstNodeAt(int router) {
      return router;
    }

    @Override
    public int distance(int from, int to) {
      return fault == Fault.FORMULA ? Math.abs(to - from) : Topology.super.distance(from, to);
    }

    @Override
    public String dimension(int router, int port) {
      return fault == Fault.TWO_NAMES && port == 1 ? "down" : "up";
    }
  }

  @Test
  void aSoundRingPasses() {
    TopologyContract.check(new Ring(null));
  }

  @ParameterizedTest
  @EnumSource
  void eachFaultIsNamed(Fault fault) {
    assertThatThrownBy(() -> TopologyContract.check(new Ring(fault)))
        .isInstanceOf(AssertionError.class)
        .hasMessageContaining(fault.message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          torus shap=4            | shap: keys() lists only [shape, wrap]
          torus wrap=x            | shape: it must be given
          torus shape=4x0         | '0' is not a whole number of at least 1
          torus shape=4 shape=5   | given twice
          torus shape=4 wrap=y    | 'y' is not one of [x]
          torus shape             | write key=value
          tofu shape=4x4          | a tofu has three sides
          """)
  void badKeysAreRefused(String line, String message) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SampleTopologies.create(line))
        .withMessageContaining(message);
  }
}
