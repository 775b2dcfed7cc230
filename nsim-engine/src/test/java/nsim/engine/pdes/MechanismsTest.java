package nsim.engine.pdes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import nsim.engine.pdes.internal.Control;
import nsim.engine.pdes.internal.Counter;
import nsim.engine.pdes.internal.EngineReport;
import nsim.engine.pdes.internal.Parallelism;
import nsim.engine.pdes.internal.engines.Engine;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Each protocol's own mechanism, on a case followed on paper. The lookahead is 10, and every
 * process starts at time 0. Each test also shows that no other engine behaves so.
 */
class MechanismsTest {
  private static final Consumer<Event> NOTHING = _ -> {};

  private static EngineReport run(Engine engine, int partitions, Scripted model) {
    return engine.run(model, new Parallelism(1, partitions, true), new Control(Time.NEVER));
  }

  private static void onlyUnder(Engine engine, Predicate<Engine> behaviour) {
    assertThat(Arrays.stream(Engine.values()).filter(behaviour)).containsExactly(engine);
  }

  private static boolean takesRounds(EngineReport report, long rounds) {
    return report.count(Counter.ROUNDS) == rounds && report.count(Counter.PEAK_HISTORY) == 0;
  }

  /** Times 0, 3, 8, 17, 21, 45, 52, 53 and 54, shared by two neighbours. */
  private static Scripted scattered() {
    return new Scripted(
        2,
        10,
        Scripted.eventsAt(0, 3, 1, 8, 0, 17, 1, 17, 1, 21, 0, 45, 1, 52, 0, 53, 1, 54),
        NOTHING);
  }

  /** Process 0 sends to process 1 at time 20, for time 30. Another event waits somewhere at 35. */
  private static Scripted straggler(int waiting, Consumer<Event> thenAlso) {
    return new Scripted(
        6,
        10,
        Scripted.eventsAt(0, 20, waiting, 35),
        event -> {
          if (event.time() == 20) event.schedule(1, 10, 0, 0, 0);
          thenAlso.accept(event);
        });
  }

  @Test
  void sequentialRunsInStrictTimeOrderWithNoRounds() {
    onlyUnder(
        Engine.SEQUENTIAL,
        engine -> {
          List<Long> times = new ArrayList<>();
          EngineReport report =
              run(
                  engine,
                  2,
                  new Scripted(
                      2,
                      10,
                      Scripted.eventsAt(0, 1, 0, 3, 1, 2),
                      event -> times.add(event.time())));
          return times.equals(List.of(1L, 2L, 3L)) && report.count(Counter.ROUNDS) == 0;
        });
  }

  @Test
  void timeDrivenTakesARoundForEachTimestamp() {
    onlyUnder(Engine.TIME_DRIVEN, engine -> takesRounds(run(engine, 2, scattered()), 9));
  }

  @Test
  void timeBucketsKeepToTheirGridAndCountEmptyOnes() {
    onlyUnder(
        Engine.TIME_BUCKETS,
        engine -> {
          EngineReport report = run(engine, 2, scattered());
          return takesRounds(report, 6) && report.count(Counter.IDLE_ROUNDS) == 1;
        });
  }

  @Test
  void aWindowOpensAtTheEarliestEventAndLastsOneLookahead() {
    // The windows open at 0, 15, 30 and 45; a grid would part 15 from 22, and a longer one join
    // them all.
    onlyUnder(
        Engine.WINDOW,
        engine ->
            takesRounds(
                run(
                    engine,
                    2,
                    new Scripted(2, 10, Scripted.eventsAt(0, 15, 0, 22, 0, 30, 0, 45), NOTHING)),
                4));
  }

  @Test
  void aMovingWindowLetsADistantProcessRunAhead() {
    // After the start, 5 is 50 from 0's event at 20, so its event at 60 runs in the same round.
    onlyUnder(
        Engine.MOVING_WINDOW,
        engine ->
            takesRounds(
                run(engine, 2, new Scripted(6, 10, Scripted.eventsAt(0, 20, 5, 60), NOTHING)), 2));
  }

  @Test
  void readAheadMeetsOnlyWhereAnInputCrosses() {
    // The input sent at 45 arrives at 55: one round up to there, and one for the rest.
    onlyUnder(
        Engine.READ_AHEAD,
        engine -> {
          Scripted model =
              new Scripted(
                  2,
                  10,
                  Scripted.eventsAt(0, 15, 1, 30, 0, 45, 1, 70, 0, 90),
                  event -> {
                    if (event.time() == 45) event.schedule(1, 10, 0, 0, 0);
                  });
          return takesRounds(run(engine, 2, model), 2);
        });
  }

  @Test
  void nullMessagesFlowUnasked() {
    onlyUnder(
        Engine.NULL_MESSAGE,
        engine -> {
          EngineReport report =
              run(engine, 2, new Scripted(2, 10, Scripted.eventsAt(0, 200), NOTHING));
          // A promise gains one lookahead at each exchange.
          return report.count(Counter.NULL_MESSAGES) >= 200 / 10
              && report.count(Counter.QUERIES) == 0;
        });
  }

  /** The middle one of three partitions is blocked at regular times. */
  private static Scripted regular() {
    return new Scripted(
        3,
        10,
        Scripted.eventsAt(1, 15),
        event -> {
          if (event.time() < 3000) event.schedule(1, 15, 0, 0, 0);
        });
  }

  @Test
  void aQueryIsNeededForEveryBlockedEvent() {
    onlyUnder(
        Engine.QUERY,
        engine -> {
          EngineReport report = run(engine, 3, regular());
          // Each of 200 events asks both neighbours, or every other one does where an answer covers
          // two.
          return report.count(Counter.QUERIES) >= 200
              && report.count(Counter.NULL_MESSAGES) <= report.count(Counter.QUERIES);
        });
  }

  @Test
  void predictedNullMessagesReplaceRegularQueries() {
    onlyUnder(
        Engine.SPECULATIVE_NULL,
        engine -> {
          EngineReport report = run(engine, 3, regular());
          return report.count(Counter.QUERIES) > 0
              && report.count(Counter.NULL_MESSAGES) > report.count(Counter.QUERIES);
        });
  }

  @Test
  void aFarAwayProcessRollsBackOnlyUnderTheGlobalHorizon() {
    onlyUnder(
        Engine.BTB, engine -> run(engine, 1, straggler(5, NOTHING)).count(Counter.ROLLBACKS) == 1);
  }

  @Test
  void aLocalHorizonUndoesWhatIsWithinReachAndNothingElse() {
    onlyUnder(
        Engine.BSTB,
        engine ->
            run(engine, 1, straggler(1, NOTHING)).count(Counter.ROLLBACKS) == 1
                && run(engine, 1, straggler(5, NOTHING)).count(Counter.ROLLBACKS) == 0);
  }

  /** Process 1 runs 35 and sends to its neighbours before process 2's input for 30 comes. */
  private static Scripted overtaken() {
    return new Scripted(
        4,
        10,
        Scripted.eventsAt(2, 20, 1, 35),
        event -> {
          if (event.time() == 20) event.schedule(1, 10, 0, 0, 0);
          if (event.time() != 35) return;
          event.schedule(0, 10, 0, 0, 0);
          event.schedule(2, 10, 0, 0, 0);
          event.publish(35, 0, 0);
        });
  }

  @Test
  void timeWarpSendsAntiMessagesAcrossPartitions() {
    onlyUnder(
        Engine.TIME_WARP,
        engine -> run(engine, 2, overtaken()).count(Counter.CROSSING_ANTI_MESSAGES) == 1);
  }

  @Test
  void hybridCancelsOnlyWithinAPartitionAndAsksForTimeBothWays() {
    onlyUnder(
        Engine.HYBRID,
        engine -> {
          EngineReport report = run(engine, 2, overtaken());
          return report.count(Counter.ANTI_MESSAGES) == 1
              && report.count(Counter.CROSSING_ANTI_MESSAGES) == 0;
        });
    EngineReport busy =
        run(
            Engine.HYBRID,
            2,
            new Scripted(
                2,
                10,
                Scripted.eventsAt(0, 1, 0, 2, 0, 3, 0, 500),
                event -> {
                  if (event.process() == 0) event.schedule(1, 10, 0, 0, 0);
                }));
    assertThat(busy.count(Counter.TIME_ADVANCE_REQUESTS)).isPositive();
    assertThat(busy.count(Counter.NEXT_MESSAGE_REQUESTS)).isPositive();
  }

  @ParameterizedTest
  @EnumSource(names = {"BTB", "BSTB", "TIME_WARP", "HYBRID"})
  void anUndoneEventsOutputAppearsOnce(Engine engine) {
    Scripted model = overtaken();
    assertThat(run(engine, 2, model).count(Counter.ROLLBACKS)).isPositive();
    assertThat(model.committed).containsExactly(35L);
  }

  @ParameterizedTest
  @EnumSource(names = {"TIME_WARP", "HYBRID"})
  void historyIsBoundedHoweverLongTheRun(Engine engine) {
    Scripted model =
        new Scripted(
            2,
            10,
            Scripted.eventsAt(0, 1),
            event -> {
              if (event.time() < 200_000) event.schedule(0, 1, 0, 0, 0);
            });
    assertThat(run(engine, 2, model).count(Counter.PEAK_HISTORY)).isBetween(1000L, 4096L + 20);
  }
}
