package nsim.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import nsim.engine.internal.rank.coroutine.Coroutine;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.Counter;
import nsim.mgen.Mgen;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** nsim's own programs run on past a blocking send, and nothing but their code can tell. */
class HeldSendTest {
  private static final String COPYING = "mpi.zero-copy=false mpi.overhead=15ns";

  @Test
  void onlyOwnCodeRunsOnBeforeTheSendIsMade() {
    assertThat(orderOfCode(Coroutine.forOwnCode())).containsExactly("sent", "computed");
    assertThat(orderOfCode(Coroutine.fastest())).containsExactly("computed", "sent");
  }

  /** The send ends at 25 ns, and the other rank of the node computes until 5 ns. */
  private static List<String> orderOfCode(Function<Runnable, Coroutine> coroutines) {
    List<String> order = new ArrayList<>();
    Scenario.on(COPYING + " node.ranks-per-node=2")
        .coroutines(coroutines)
        .finish(
            mgen -> {
              if (mgen.rank() == 0) {
                mgen.send(1, 100, 0);
                order.add("sent");
                assertThat(mgen.nowNanos()).isEqualTo(15 + 100 / 10.0);
              } else if (mgen.rank() == 1) {
                mgen.computeNanos(5);
                order.add("computed");
                mgen.recv(0, 0);
              }
            });
    return order;
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void resultsAreThoseOfAProgramThatWaits(int seed) {
    assertThat(results(seed, Coroutine.forOwnCode())).isEqualTo(results(seed, Coroutine.fastest()));
  }

  static IntStream seeds() {
    return IntStream.range(0, 18);
  }

  private static List<Object> results(int seed, Function<Runnable, Coroutine> coroutines) {
    SplittableRandom random = new SplittableRandom(seed);
    RunResult result =
        Scenario.on(
                COPYING + " mpi.receive-overhead=%dns node.ranks-per-node=%d node.send-queue=%d",
                20 * random.nextInt(3),
                random.nextInt(1, 4),
                random.nextInt(1, 4))
            .coroutines(coroutines)
            .untilPicos(seed % 3 == 0 ? 1000 * random.nextLong(1500) : Time.NEVER)
            .run(mgen -> shift(mgen, seed));
    return List.of(
        result.outcome(),
        result.end(),
        result.engine().count(Counter.EVENTS),
        result.job().failure().map(failure -> List.of(failure.rank(), failure.time())),
        result.job().messages().sent(),
        result.job().ranks().times(result.end()).toList(),
        result.job().ranks().records().toList());
  }

  /** Each round has a send, any kind of call, and a receive. Some ranks throw after a last send. */
  private static void shift(Mgen mgen, int seed) {
    SplittableRandom own = new SplittableRandom(1000L * seed + mgen.rank());
    for (int round = 1; round <= 6; round++) {
      mgen.send((mgen.rank() + round) % mgen.size(), 50L * own.nextInt(4), 0);
      switch (own.nextInt(8)) {
        case 0 -> mgen.computeNanos(5L * own.nextInt(3));
        case 1 -> mgen.record("round", round);
        case 2 -> mgen.record("time", mgen.nowPicos());
        case 3 -> mgen.record("waiting", mgen.iprobe(Mgen.ANY_SOURCE, 0).stream().count());
        default -> {}
      }
      mgen.record("from", mgen.recv(Mgen.ANY_SOURCE, 0).source());
    }
    mgen.reduce(8, 0);
    mgen.send(0, 100, 1);
    if (seed % 5 == 1 && own.nextBoolean()) throw new IllegalStateException();
  }
}
