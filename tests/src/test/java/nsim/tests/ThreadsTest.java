package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import nsim.engine.NetworkSimulator;
import nsim.engine.pdes.run.Simulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * A short run that asks for two threads gets them under the build's settings. Otherwise the tests
 * that compare thread counts would compare one thread with itself.
 */
class ThreadsTest extends ProductTest {
  /** A virtual thread's text ends with the name of the thread that carries it. */
  private static final String RECORD_WORKER =
      """
      mgen.barrier();
      mgen.record("worker", Thread.currentThread().toString().replaceAll(".*nsim-worker-(.).*", "$1"));
      """;

  static List<String> parallelEngines() {
    return Simulator.engines().stream().filter(name -> !name.equals("sequential")).toList();
  }

  @ParameterizedTest
  @MethodSource("parallelEngines")
  void eachHalfOfARingRunsOnItsOwnThread(String engine) {
    Nsim.Result result =
        nsim.runBody(RECORD_WORKER, "--set topology.shape=4 --threads 2 --engine " + engine);
    assertThat(result.expect(0).recorded("worker")).containsExactly("0", "0", "1", "1");
  }

  @Test
  void soDoesEachHalfOfAnEmbeddedRun() {
    Set<String> workers = ConcurrentHashMap.newKeySet();
    new NetworkSimulator()
        .set("topology.kind", "torus")
        .set("topology.shape", "4")
        .threads(2)
        .run(
            () ->
                mgen -> {
                  mgen.barrier();
                  workers.add(
                      Thread.currentThread().toString().replaceAll(".*nsim-worker-(.).*", "$1"));
                });
    assertThat(workers).containsExactlyInAnyOrder("0", "1");
  }
}
