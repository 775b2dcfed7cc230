package nsim.engine.pdes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import nsim.engine.pdes.internal.Control;
import nsim.engine.pdes.internal.Counter;
import nsim.engine.pdes.internal.EngineReport;
import nsim.engine.pdes.internal.Parallelism;
import nsim.engine.pdes.internal.Pauses;
import nsim.engine.pdes.internal.engines.Engine;
import nsim.engine.pdes.run.Simulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What every engine owes to every model. */
class KernelContractTest {
  static IntStream seeds() {
    return Divisions.seeds(40);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void everyEngineCommitsTheSameEventsAndPausesAtTheSamePlaces(int seed) {
    List<Object> expected = outcome(seed, Engine.SEQUENTIAL);
    for (Engine engine : Engine.values()) {
      assertThat(outcome(seed, engine))
          .as("%s, %s", engine, Divisions.random(engine, seed))
          .isEqualTo(expected);
    }
  }

  private static List<Object> outcome(int seed, Engine engine) {
    Wanderers model = Wanderers.seeded(seed);
    Set<Object> seen = new LinkedHashSet<>();
    Pauses pauses =
        (time, _) -> {
          seen.add(model.results());
          return seed % 2 == 0 && time < 60 ? time + 7 : Time.NEVER;
        };
    EngineReport report =
        engine.run(
            model,
            Divisions.random(engine, seed),
            new Control(seed % 5 == 0 ? 50 : Time.NEVER),
            pauses);
    assertThat(report.count(Counter.EVENTS)).isEqualTo(model.events());
    seen.add(model.results());
    return List.of(List.copyOf(seen), report.nextTime());
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void anExceptionOnOneWorkerStopsThemAll(Engine engine) {
    Scripted endless =
        new Scripted(
            8,
            2,
            event -> event.schedule(event.process(), 1, 0, 0, 0),
            event -> {
              if (event.process() == 7 && event.time() > 100) {
                throw new UnsupportedOperationException("the model's own");
              }
              event.schedule(event.process() ^ 1, 3, 0, 0, 0);
            });
    assertThatThrownBy(
            () -> engine.run(endless, new Parallelism(3, 4, true), new Control(Time.NEVER)))
        .hasMessage("the model's own");
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void anInterruptEndsAnEndlessRun(Engine engine) {
    Control control = new Control(Time.NEVER);
    Scripted endless =
        new Scripted(
            8,
            2,
            event -> event.schedule(event.process(), 1, 0, 0, 0),
            event -> {
              if (event.time() > 100) control.interrupt();
              event.schedule(event.process() ^ 1, 3, 0, 0, 0);
            });
    EngineReport report = engine.run(endless, new Parallelism(2, 4, true), control);
    assertThat(report.nextTime()).isLessThan(Time.NEVER);
    assertThat(report.count(Counter.EVENTS)).isEqualTo(endless.events());
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void zeroLookaheadAndTooShortADelayAreRefused(Engine engine) {
    Simulator simulator = new Simulator().engine(engine.label()).threads(2);
    assertThatThrownBy(() -> simulator.run(new Scripted(2, 0, _ -> {}, _ -> {})))
        .hasMessageContaining("zero lookahead");
    assertThatThrownBy(
            () ->
                simulator.run(
                    new Scripted(
                        2, 5, Scripted.eventsAt(0, 9), event -> event.schedule(1, 4, 0, 0, 0))))
        .hasMessageContaining("the lookahead is 5");
  }

  @Test
  void checkingFindsStateThatIsNotSaved() {
    AtomicLong hidden = new AtomicLong();
    Scripted leaky =
        new Scripted(
            1, 1, Scripted.eventsAt(0, 5), event -> event.publish(hidden.incrementAndGet(), 0, 0));
    assertThatThrownBy(() -> new Simulator().engine("btb").check(true).run(leaky))
        .hasMessageContaining("process 0 at time 5 did something else");
  }
}
