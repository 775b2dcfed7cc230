package nsim.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nsim.engine.internal.diagnostics.Absence;
import nsim.engine.internal.diagnostics.Disagreement;
import nsim.engine.internal.diagnostics.Failure;
import nsim.engine.pdes.internal.Parallelism;
import nsim.engine.pdes.internal.engines.Engine;
import nsim.mgen.Algorithm;
import nsim.mgen.Collective;
import nsim.mgen.Communicator;
import nsim.mgen.Mgen;
import nsim.mgen.MgenProgram;
import nsim.mgen.Request;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CollectivesTest {
  /** The MTU is 100 B. */
  private static final String MACHINE = "topology.shape=%d collectives.segment=64B %s";

  static Stream<Arguments> algorithms() {
    return Stream.of(Collective.values())
        .flatMap(
            collective ->
                collective.algorithms().stream()
                    .map(algorithm -> Arguments.of(collective, algorithm)));
  }

  private static RunResult check(String machine, List<CollectiveCase> cases, MgenProgram program) {
    RunResult result = Scenario.on(MACHINE, cases.getFirst().ranks(), machine).finish(program);
    assertThat(result.job().messages().sent())
        .as("%s", cases)
        .isEqualTo(cases.stream().mapToLong(CollectiveCase::messages).sum());
    assertThat(result.job().messages().payloadBytes())
        .as("%s", cases)
        .isEqualTo(cases.stream().mapToLong(CollectiveCase::payloadBytes).sum());
    assertThat(result.job().ranks().unreceived()).isEmpty();
    assertThat(result.job().firstAbsence()).isEmpty();
    return result;
  }

  @ParameterizedTest
  @MethodSource("algorithms")
  void rightAroundTheMtuAndTheEagerLimitWithOrWithoutValues(
      Collective collective, Algorithm algorithm) {
    for (int ranks = 1; ranks <= 17; ranks++) {
      List<CollectiveCase> cases = new ArrayList<>();
      for (int bytes : new int[] {99, 100, 101, 149, 150, 151}) {
        cases.add(new CollectiveCase(collective, algorithm, ranks, bytes % ranks, bytes));
      }
      String machine = "mpi.eager-limit=150 mpi.zero-copy=false mpi.overhead=7ns";
      RunResult withValues =
          check(machine, cases, mgen -> cases.forEach(each -> each.callWithValues(mgen)));
      if (ranks % 5 != 3) continue;
      RunResult withSizes =
          check(machine, cases, mgen -> cases.forEach(each -> each.callWithSizes(mgen)));
      assertThat(Scenario.finishNanos(withValues)).isEqualTo(Scenario.finishNanos(withSizes));
    }
  }

  @ParameterizedTest
  @MethodSource("algorithms")
  void rightForEveryRootUnderRendezvousAndAQueueOfOne(Collective collective, Algorithm algorithm) {
    boolean rooted = collective.label().matches("bcast|reduce|gatherv?|scatterv?");
    for (int ranks = 1; ranks <= 17; ranks++) {
      List<CollectiveCase> cases = new ArrayList<>();
      for (int root = 0; root < (rooted ? ranks : 1); root++) {
        cases.add(new CollectiveCase(collective, algorithm, ranks, root, 20));
      }
      check(
          "mpi.eager-limit=0 node.send-queue=1",
          cases,
          mgen -> cases.forEach(each -> each.callWithValues(mgen)));
    }
  }

  @ParameterizedTest
  @MethodSource("algorithms")
  void rightOnSplitCommunicatorsAtOnceBesideWildcardReceives(
      Collective collective, Algorithm algorithm) {
    RunResult result =
        Scenario.on(MACHINE, 17, "")
            .engine(Engine.WINDOW, new Parallelism(2, 3, true))
            .finish(
                mgen -> {
                  Communicator third = mgen.split(mgen.rank() % 3, -mgen.rank());
                  Request onWorld = mgen.irecv(Mgen.ANY_SOURCE, Mgen.ANY_TAG);
                  Request onThird = third.irecv(Mgen.ANY_SOURCE, Mgen.ANY_TAG);
                  new CollectiveCase(collective, algorithm, third.size(), 2, 101)
                      .callWithValues(third);
                  third.send(third.rank(), 1, 5);
                  mgen.send(mgen.rank(), 2, 5);
                  assertThat(onThird.await().bytes()).isEqualTo(1);
                  assertThat(onWorld.await().bytes()).isEqualTo(2);
                });
    long inside =
        IntStream.of(6, 6, 5)
            .mapToLong(ranks -> new CollectiveCase(collective, algorithm, ranks, 2, 101).messages())
            .sum();
    assertThat(result.job().messages().sent()).isEqualTo(2 * 16 + inside + 2 * 17);
  }

  /** Ranks are dealt out at random, so nodes have unequal numbers, and not consecutive ones. */
  @ParameterizedTest
  @MethodSource("algorithms")
  void rightOnABoxOfNodesWithSeveralRanks(Collective collective, Algorithm algorithm) {
    for (String shape : List.of("1", "3x2x2", "2x3")) {
      int nodes =
          Stream.of(shape.split("x")).mapToInt(Integer::parseInt).reduce(1, Math::multiplyExact);
      for (int ranks : new int[] {4 * nodes - 3, 4 * nodes}) {
        RunResult result =
            Scenario.on(
                    "topology.shape=%s node.ranks-per-node=4 node.nics=3 collectives.segment=64B",
                    shape)
                .placed("random", ranks)
                .finish(
                    mgen ->
                        new CollectiveCase(collective, algorithm, ranks, ranks * 2 / 3, 500)
                            .callWithValues(mgen));
        assertThat(result.job().ranks().unreceived()).isEmpty();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"open-mpi", "mpich", "fujitsu"})
  void everyChoiceOfALibraryGivesTheRightValues(String library) {
    for (int ranks : new int[] {2, 7, 36}) {
      Scenario.on(
              "topology.shape=3x3x2 node.ranks-per-node=2 packet.mtu=1MiB collectives.library=%s",
              library)
          .placed("block", ranks)
          .finish(
              mgen -> {
                for (Collective collective : Collective.values()) {
                  for (long bytes = 1; bytes < 2_000_000; bytes *= 100) {
                    new CollectiveCase(collective, null, ranks, 1, bytes).callWithValues(mgen);
                  }
                }
              });
    }
  }

  @ParameterizedTest
  @CsvSource({
    "dissemination, 44",
    "tree, 20",
    "recursive-doubling, 30",
    "linear, 20",
    "node-leaders, 44",
    "tofu-barrier, 30"
  })
  void nobodyLeavesABarrierBeforeTheLastHasCome(String algorithm, int messages) {
    for (int late = 0; late < 11; late++) {
      int slow = late;
      RunResult result =
          Scenario.on(MACHINE, 11, "collectives.barrier=" + algorithm)
              .finish(
                  mgen -> {
                    if (mgen.rank() == slow) mgen.computeNanos(9000);
                    mgen.barrier();
                  });
      assertThat(Scenario.finishNanos(result)).allMatch(finish -> finish >= 9000);
      assertThat(result.job().messages().sent()).isEqualTo(messages);
    }
  }

  @Test
  void aPipelineOverlapsItsSegments() {
    // A segment of 100 B takes 140 ns to a neighbour, and the next follows 100 ns behind.
    RunResult result =
        Scenario.on("collectives.bcast=pipeline collectives.segment=100B")
            .finish(mgen -> mgen.bcast(500, 0));
    assertThat(Scenario.finishNanos(result).getLast()).isEqualTo(3 * 140 + 4 * 100.0);
  }

  /**
   * Each partition counts thousands of callers, so it hands them in during the run and after it.
   */
  @Test
  void theOneAbsentRankIsFoundAmongManyCalls() {
    RunResult result =
        Scenario.on("topology.shape=8 link.latency=1us")
            .engine(Engine.WINDOW, new Parallelism(2, 2, true))
            .run(
                mgen -> {
                  for (int call = mgen.rank() == 5 ? 1 : 0; call < 600; call++) mgen.duplicate();
                });
    Absence absence = result.job().firstAbsence().orElseThrow();
    assertThat(absence.absentRank()).isEqualTo(5);
    assertThat(absence.caller().rank()).isZero();
    assertThat(absence.caller().call().number()).isEqualTo(599);
  }

  @Test
  void theEarliestDisagreementIsFoundOnEveryEngine() {
    for (Engine engine : Engine.values()) {
      Failure failure =
          Scenario.on("topology.shape=16 link.latency=1us")
              .engine(engine, new Parallelism(2, 5, true))
              .run(
                  mgen -> {
                    mgen.computeNanos(100 - mgen.rank());
                    mgen.reduce(mgen.rank() > 11 ? 8 : mgen.rank(), 0);
                  })
              .job()
              .failure()
              .orElseThrow();
      Disagreement disagreement = (Disagreement) failure.thrown();
      assertThat(List.of(disagreement.first().rank(), disagreement.second().rank()))
          .containsExactly(15, 11);
      assertThat(failure.time()).isEqualTo(89_000);
    }
  }
}
