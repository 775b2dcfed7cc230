package nsim.engine.pdes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import nsim.engine.pdes.internal.Control;
import nsim.engine.pdes.internal.Counter;
import nsim.engine.pdes.internal.EngineReport;
import nsim.engine.pdes.internal.Parallelism;
import nsim.engine.pdes.internal.Pauses;
import nsim.engine.pdes.internal.Tuning;
import nsim.engine.pdes.internal.engines.Engine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RemappingTest {
  /** Of four processes, the first two have an event a tick until 640, and then the last two. */
  private static Scripted shifting() {
    return new Scripted(
        4,
        1,
        Scripted.eventsAt(0, 0, 1, 0, 2, 640, 3, 640),
        event -> {
          if (event.time() % 640 < 639) event.schedule(event.process(), 1, 0, 0, 0);
        });
  }

  private static EngineReport run(
      Engine engine, Tuning.Partitioning partitioning, Model model, Pauses pauses) {
    return engine.run(
        model,
        new Parallelism(1, 2, false, new Tuning(partitioning, Tuning.Predictor.MAX, false)),
        new Control(Time.NEVER),
        pauses);
  }

  @ParameterizedTest
  @EnumSource(names = {"WINDOW", "NULL_MESSAGE", "QUERY"})
  void partitionsThatTakeTurnsAreUnbalancedThoughTheirTotalsAreEqual(Engine engine) {
    assertThat(run(engine, Tuning.Partitioning.BLOCK, shifting(), Pauses.NONE).imbalance())
        .isEqualTo(2);
  }

  @ParameterizedTest
  @EnumSource(names = "SEQUENTIAL", mode = EnumSource.Mode.EXCLUDE)
  void processesMigrateBetweenTheCallersPauses(Engine engine) {
    for (Tuning.Partitioning partitioning :
        List.of(Tuning.Partitioning.GENETIC, Tuning.Partitioning.GENETIC_AND_AREA)) {
      Scripted model = shifting();
      List<Long> handled = new ArrayList<>();
      EngineReport report =
          run(
              engine,
              partitioning,
              model,
              (time, _) -> {
                handled.add(model.events());
                return time + 300;
              });
      assertThat(handled).containsExactly(0L, 600L, 1200L, 1800L, 2400L);
      assertThat(report.count(Counter.EVENTS)).isEqualTo(2560);
      assertThat(report.count(Counter.MIGRATIONS)).isPositive();
      assertThat(report.imbalance()).isLessThan(1.5);
    }
  }

  @Test
  void theContractSuitesDynamicCasesMostlyMigrate() {
    Map<Boolean, Long> cases =
        IntStream.range(0, 100)
            .filter(
                seed -> Divisions.random(Engine.WINDOW, seed).tuning().partitioning().isDynamic())
            .mapToObj(
                seed ->
                    Engine.WINDOW.run(
                        Wanderers.seeded(seed),
                        Divisions.random(Engine.WINDOW, seed),
                        new Control(Time.NEVER)))
            .collect(
                Collectors.partitioningBy(
                    report -> report.count(Counter.MIGRATIONS) > 0, Collectors.counting()));
    assertThat(cases.get(true)).isGreaterThan(cases.get(false));
  }
}
