package nsim.tests;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import nsim.engine.pdes.run.Simulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The bundled models, and the network, under every engine and partitioning. */
class ModelsAgreeTest extends ProductTest {
  private static final List<String> PARTITIONINGS =
      List.of("block", "random", "genetic", "genetic+area");

  private String circuit() {
    return "circuit=" + nsim.file("c.bench", Circuit.random(7, 80).bench());
  }

  private Nsim.Result model(String options) {
    return nsim.withResults(List.of("model"), options);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "logic CIRCUIT cycles=12 vcd=all initial=random delay=2,xor:3",
        "queueing shape=6x6 district=2 heat=6 lap=20000 crossing=0.1 end=20000",
        "queueing shape=8x2 network=closed crossing=0 --until 20000",
        "mobile objects=24 field=1500 end=1000"
      })
  void everyFileIsTheSame(String template) {
    String options = template.replace("CIRCUIT", circuit());
    Nsim.Result expected = model(options + " --engine sequential");
    for (String engine : Simulator.engines()) {
      for (String partitioning : PARTITIONINGS) {
        int threads = 1 + (engine.length() + partitioning.length()) % 2;
        assertThat(
                model(
                        "%s --engine %s --partitioning %s --partitions 3 --threads %d"
                            .formatted(options, engine, partitioning, threads))
                    .expect(expected.status())
                    .deterministicFiles())
            .as("%s, %s", engine, partitioning)
            .isEqualTo(expected.deterministicFiles());
      }
    }
    assertThat(model(options + " --check").deterministicFiles())
        .isEqualTo(expected.deterministicFiles());
  }

  @Test
  void routersMigrateUnderEveryEngineAndNoResultChanges() {
    // The ranks are all in the first of four blocks.
    String corner =
        "bytes=512B --set topology.shape=4x4x4 --ranks 16 --threads 2 --partitions 4 --partitioning"
            + " genetic+area --engine ";
    Map<String, String> expected =
        nsim.run(Nsim.TORUS, "alltoall", corner + "sequential").expect(0).deterministicFiles();
    for (String engine : Simulator.engines()) {
      Nsim.Result result = nsim.run(Nsim.TORUS, "alltoall", corner + engine).expect(0);
      assertThat(result.deterministicFiles()).as(engine).isEqualTo(expected);
      assertThat(result.number("engine.csv", "migrations") > 0)
          .as(engine)
          .isEqualTo(!engine.equals("sequential"));
    }
  }

  @Test
  void predictionSparesQueriesWithFewerNullMessagesThanAnnouncing() {
    String options = "logic " + circuit() + " --threads 1 --partitions 8 --engine ";
    Nsim.Result predicting = model(options + "speculative-null");
    assertThat(predicting.number("engine.csv", "queries"))
        .isLessThan(0.97 * model(options + "query").number("engine.csv", "queries"));
    assertThat(predicting.number("engine.csv", "null_messages"))
        .isLessThan(model(options + "null-message").number("engine.csv", "null_messages"));
  }
}
