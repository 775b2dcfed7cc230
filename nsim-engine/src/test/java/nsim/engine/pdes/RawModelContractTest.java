package nsim.engine.pdes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import nsim.engine.NetworkSimulator;
import nsim.engine.pdes.internal.Control;
import nsim.engine.pdes.internal.Counter;
import nsim.engine.pdes.internal.EngineReport;
import nsim.engine.pdes.internal.Labels;
import nsim.engine.pdes.internal.Parallelism;
import nsim.engine.pdes.internal.engines.Engine;
import nsim.engine.pdes.run.Simulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What every engine, and the cluster's window, does with a model that does not look after itself.
 */
class RawModelContractTest {
  private static final String CLUSTER = "cluster";
  private static final long NEVER = Time.NEVER;
  private static final Parallelism TWO_THREADS = new Parallelism(2, 2, true);
  private static final List<Parallelism> DIVISIONS =
      List.of(new Parallelism(1, 1, true), TWO_THREADS, new Parallelism(2, 4, true));

  static Stream<String> engines() {
    return Stream.concat(Simulator.engines().stream(), Stream.of(CLUSTER));
  }

  private static EngineReport run(String engine, Parallelism division, Model model, long until) {
    return engine.equals(CLUSTER)
        ? ThreadCluster.run(model, division, until)
        : Labels.find(Engine.class, engine).run(model, division, new Control(until));
  }

  /**
   * Process 0 has events at 100 and 104, which share a window of 10, and sends at the second. Its
   * channels are to 1 with a delay of 20 and to 2 and 4 with 30.
   */
  private static RawModel sending(int target, long time) {
    RawModel model =
        new RawModel(
            10,
            (context, process, now) -> {
              if (process == 0 && now == 104) context.send(target, time, 0, 0, 0, 0, 0);
              return process == 0 && now == 100 ? 104 : NEVER;
            },
            100,
            NEVER,
            NEVER,
            NEVER,
            NEVER);
    model.channels =
        (process, channels) -> {
          if (process != 0) return;
          channels.to(4, 30);
          channels.to(2, 35);
          channels.to(1, 20);
          channels.to(2, 30);
        };
    return model;
  }

  private static void refuses(String engine, int target, long time, String why) {
    for (Parallelism division : DIVISIONS) {
      assertThatThrownBy(() -> run(engine, division, sending(target, time), NEVER), "%s", division)
          .isInstanceOf(IllegalStateException.class)
          .hasMessageStartingWith(
              "process 0 sent an input %s: from time 104 to process %d at time %d",
              why, target, time);
    }
  }

  @ParameterizedTest
  @MethodSource("engines")
  void anInputWithinTheLookaheadOfItsOwnEventIsRefused(String engine) {
    for (int target : new int[] {0, 1, 4}) {
      for (long time : new long[] {50, 104, 113}) {
        refuses(engine, target, time, "less than the lookahead ahead");
      }
    }
  }

  @ParameterizedTest
  @MethodSource("engines")
  void anInputMustKeepToTheDeclaredChannels(String engine) {
    refuses(engine, 1, 123, "less than its channel's delay ahead");
    refuses(engine, 2, 133, "less than its channel's delay ahead");
    refuses(engine, 4, 133, "less than its channel's delay ahead");
    refuses(engine, 3, 999, "along a channel that it did not declare");
    refuses(engine, 5, 999, "to a process that does not exist");
  }

  @ParameterizedTest
  @MethodSource("engines")
  void anInputAtExactlyTheLeastDelayArrives(String engine) {
    for (Parallelism division : DIVISIONS) {
      for (RawModel model :
          List.of(sending(0, 114), sending(1, 124), sending(2, 134), sending(4, 134))) {
        assertThat(run(engine, division, model, NEVER).count(Counter.EVENTS)).isEqualTo(3);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("engines")
  void aChannelShorterThanTheLookaheadIsRefused(String engine) {
    RawModel model = sending(1, 999);
    model.channels = (_, channels) -> channels.to(1, 9);
    assertThatThrownBy(() -> run(engine, TWO_THREADS, model, NEVER))
        .hasMessageContaining("process 0 declared a channel to process 1 with a delay of 9");
  }

  @SuppressWarnings("unchecked")
  private static <T extends Throwable> void throwUndeclared(Throwable thrown) throws T {
    throw (T) thrown;
  }

  @ParameterizedTest
  @MethodSource("engines")
  void whateverIsThrownOnAnyWorkerReachesTheCaller(String engine) {
    for (Throwable thrown : List.of(new IOException(), new Throwable(), new AssertionError())) {
      for (int thrower : new int[] {0, 3}) {
        RawModel.Handler handler =
            (_, process, now) -> {
              if (process == thrower && now == 70) throwUndeclared(thrown);
              return now + 1;
            };
        assertThatThrownBy(
                () -> run(engine, TWO_THREADS, new RawModel(5, handler, 0, 0, 0, 0), NEVER))
            .matches(caught -> (thrown instanceof Error ? caught : caught.getCause()) == thrown);
      }
    }
  }

  /** Process 0 would fail at 35 but for the input that comes at 30. */
  @ParameterizedTest
  @EnumSource(Engine.class)
  void anErrorInAnEventThatRanTooEarlyIsDropped(Engine engine) {
    EventModel<Boolean> model =
        new EventModel<>(2, 10, 1) {
          @Override
          protected Boolean start(Event event) {
            event.schedule(event.process(), event.process() == 0 ? 35 : 20, 0, 0, 0);
            return false;
          }

          @Override
          protected Boolean handle(Boolean told, Event event) {
            if (event.time() == 20) event.schedule(0, 10, 0, 0, 0);
            if (event.time() == 35 && !told) throw new AssertionError("not told");
            return true;
          }
        };
    engine.run(model, new Parallelism(1, 2, true), new Control(NEVER));
    assertThat(model.events()).isEqualTo(3);
  }

  /**
   * The source sends one input a tick, so its lead in ticks is the number that are pending. The
   * sink stands still at its first input until the source has stopped for a while.
   */
  @ParameterizedTest
  @MethodSource("engines")
  void aSourceDoesNotRunAwayFromASlowerSink(String engine) {
    AtomicLong sourceTime = new AtomicLong();
    AtomicLong mostPending = new AtomicLong();
    RawModel model =
        new RawModel(
            10,
            (context, process, now) -> {
              if (process == 0) {
                context.send(1, now + 10, 0, 0, 0, 0, 0);
                sourceTime.set(now);
                return now + 1;
              }
              for (long seen = -1; now == 10 && seen < sourceTime.get(); ) {
                seen = sourceTime.get();
                LockSupport.parkNanos(50_000_000);
              }
              mostPending.accumulateAndGet(sourceTime.get() - now, Math::max);
              return NEVER;
            },
            0,
            NEVER);
    model.channels = (_, channels) -> channels.to(1, 10);
    assertThat(run(engine, new Parallelism(2, 2, false), model, 30_000).count(Counter.EVENTS))
        .isEqualTo(30_001 + 29_991);
    assertThat(mostPending.get()).isLessThan(2 * 4096 + 100);
  }

  /** Each of 100 processes has one time, of which 10 are certain at once. 64 MiB hold 32 states. */
  @ParameterizedTest
  @EnumSource(names = {"BTB", "BSTB", "TIME_WARP", "HYBRID"})
  void historyIsBoundedInBytes(Engine engine) {
    long[] firstTimes = LongStream.range(0, 100).toArray();
    RawModel model = new RawModel(10, (_, _, _) -> NEVER, firstTimes);
    model.ballastBytes = 2 << 20;
    EngineReport report = engine.run(model, new Parallelism(1, 1, true), new Control(NEVER));
    assertThat(report.count(Counter.EVENTS)).isEqualTo(100);
    assertThat(report.count(Counter.PEAK_HISTORY)).isBetween(2L, 10L + 32);
  }

  @ParameterizedTest
  @EnumSource(names = {"BTB", "BSTB", "TIME_WARP", "HYBRID"})
  void certainStepsDoNotPileUpInALongLookahead(Engine engine) {
    RawModel model = new RawModel(1_000_000, (_, _, now) -> now + 1, 0);
    EngineReport report = engine.run(model, new Parallelism(1, 1, true), new Control(30_000));
    assertThat(report.count(Counter.PEAK_HISTORY)).isLessThanOrEqualTo(8192);
  }

  /** Notes the threads that it runs on, and interrupts the one that made it. */
  private static final class Interrupter {
    private final Thread caller = Thread.currentThread();
    private final Set<Thread> workers = ConcurrentHashMap.newKeySet();

    void at(long time) {
      workers.add(Thread.currentThread());
      if (time == 500) caller.interrupt();
    }

    RawModel endless(long lookahead) {
      return new RawModel(
          lookahead,
          (_, _, now) -> {
            at(now);
            return now + 1;
          },
          0,
          0,
          0,
          0);
    }

    void verify() {
      assertThat(Thread.interrupted()).isTrue();
      assertThat(workers).isNotEmpty().noneMatch(Thread::isAlive);
    }
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void interruptingTheCallerEndsTheRunHoweverLongTheLookahead(Engine engine) {
    for (long lookahead : new long[] {5, 1L << 50}) {
      Interrupter interrupter = new Interrupter();
      Simulator simulator = new Simulator().engine(engine.label()).threads(2);
      assertThatThrownBy(() -> simulator.run(interrupter.endless(lookahead)))
          .isInstanceOf(CancellationException.class);
      interrupter.verify();
    }
  }

  @Test
  void interruptingOnePeerEndsTheRunOnAll() {
    Interrupter interrupter = new Interrupter();
    assertThat(run(CLUSTER, TWO_THREADS, interrupter.endless(5), NEVER).nextTime())
        .isBetween(500L, NEVER - 1);
    interrupter.verify();
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void interruptingTheCallerEndsANetworkRun(Engine engine) {
    Thread caller = Thread.currentThread();
    NetworkSimulator simulator =
        new NetworkSimulator().set("topology.kind", "mesh").set("topology.shape", "2");
    simulator.engine(engine.label()).threads(2);
    assertThatThrownBy(
            () ->
                simulator.run(
                    () ->
                        mgen -> {
                          caller.interrupt();
                          while (true) mgen.computeNanos(1);
                        }))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }
}
