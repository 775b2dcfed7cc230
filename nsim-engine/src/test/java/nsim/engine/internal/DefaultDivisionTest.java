package nsim.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalInt;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.run.EngineRequest;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.Counter;
import nsim.engine.pdes.internal.EngineReport;
import nsim.engine.pdes.internal.Parallelism;
import nsim.engine.pdes.internal.Tuning;
import nsim.engine.pdes.internal.engines.Engine;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How a network is divided among threads when the user does not say. */
class DefaultDivisionTest {
  /** Trees of radix 64 have one switch for 64 nodes, 12 for 256 and 48 for 1,024. */
  @ParameterizedTest
  @CsvSource({"64, 1", "256, 2", "1024, 8"})
  void aTreeGetsAThreadFor128Nics(int nodes, int threads) {
    Machine machine = Scenario.on(Networks.fatTree(64, nodes, 1)).machine();
    RunOptions options =
        new EngineRequest(Engine.WINDOW, OptionalInt.empty(), OptionalInt.empty(), Tuning.DEFAULT)
            .resolve(machine, 1, Time.NEVER);
    assertThat(options.parallelism().threads())
        .isEqualTo(Math.min(threads, Runtime.getRuntime().availableProcessors()));
  }

  /**
   * All ranks do the same, so two partitions with half of the leaves and spines have equal work.
   */
  @ParameterizedTest
  @ValueSource(ints = {32, 16})
  void eachPartitionHasHalfOfTheLeavesInUseAndHalfOfTheSpines(int ranks) {
    EngineReport report =
        Scenario.on(Networks.fatTree(8, 32, 1))
            .placed("block", ranks)
            .engine(Engine.WINDOW, new Parallelism(1, 2, false))
            .finish(mgen -> mgen.sendrecv(mgen.rank() ^ 4, 1000, 0, mgen.rank() ^ 4, 0))
            .engine();
    assertThat(2 * report.count(Counter.CRITICAL_PATH_EVENTS))
        .isEqualTo(report.count(Counter.EVENTS));
  }
}
