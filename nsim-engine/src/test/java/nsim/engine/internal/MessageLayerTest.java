package nsim.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import nsim.engine.internal.rank.coroutine.ThreadCoroutine;
import nsim.engine.internal.stats.RankTimes;
import nsim.mgen.Message;
import nsim.mgen.Mgen;
import nsim.mgen.MgenProgram;
import nsim.mgen.Request;
import nsim.mgen.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Costs and matching, on paper. An idle packet of S bytes reaches a neighbour in 40 + S ns. */
class MessageLayerTest {
  private static final String PAIR = "topology.shape=2 ";
  private static final String COPYING = PAIR + "mpi.zero-copy=false mpi.overhead=20ns ";

  private static RunResult pair(String machine, MgenProgram first, MgenProgram second) {
    return Scenario.on(machine).finish(mgen -> (mgen.rank() == 0 ? first : second).run(mgen));
  }

  private static List<Double> sendAndReceive(String machine, Message message) {
    return Scenario.finishNanos(
        pair(machine, mgen -> mgen.send(1, message, 0), mgen -> mgen.recv(0, 0)));
  }

  @Test
  void aRanksTimeIsComputeOverheadAndWaiting() {
    RunResult result =
        pair(
            COPYING,
            mgen -> {
              mgen.computeNanos(5);
              mgen.send(1, 100, 0);
            },
            mgen -> mgen.recv(0, 0));
    assertThat(result.job().ranks().times(result.end()))
        .containsExactly(
            new RankTimes(0, 0, true, 35_000, 5000, 30_000),
            new RankTimes(1, 1, true, 175_000, 0, 20_000));
    assertThat(result.job().messages().latencies().most()).isEqualTo(170_000);
    assertThat(result.job().packetLatencies().most()).isEqualTo(140_000);
  }

  @Test
  void aLateReceiveCostsOnlyItsCall() {
    RunResult result =
        pair(
            COPYING,
            mgen -> mgen.send(1, 100, 0),
            mgen -> {
              mgen.computeNanos(1000);
              mgen.irecv(0, 0).await();
            });
    assertThat(Scenario.finishNanos(result)).containsExactly(30.0, 1020.0);
  }

  @Test
  void sendrecvCostsOneCall() {
    RunResult result =
        Scenario.on(COPYING)
            .finish(mgen -> mgen.sendrecv(1 - mgen.rank(), 100, 0, 1 - mgen.rank(), 0));
    assertThat(Scenario.finishNanos(result)).containsExactly(170.0, 170.0);
  }

  @Test
  void aFreePollStillTakesANanosecond() {
    pair(
        PAIR,
        mgen -> mgen.send(1, 10, 0),
        mgen -> {
          Request request = mgen.irecv(0, 0);
          int polls = 1;
          while (!request.test()) polls++;
          assertThat(polls).isEqualTo(50);
        });
  }

  @Test
  void aZeroCopySendEndsWhenItsLastPacketHasLeft() {
    assertThat(sendAndReceive(COPYING, Message.of(250).zeroCopy(true)))
        .containsExactly(270.0, 310.0);
    assertThat(sendAndReceive(COPYING + "mpi.zero-copy=true", Message.of(250)))
        .containsExactly(270.0, 310.0);
  }

  @Test
  void rendezvousAddsARoundTripAboveTheEagerLimit() {
    String machine = COPYING + "mpi.eager-limit=100 mpi.rendezvous-overhead=7ns";
    assertThat(sendAndReceive(machine, Message.of(100))).containsExactly(30.0, 170.0);
    // The request arrives at 60 and the reply at 100; the data leaves from 107.
    assertThat(sendAndReceive(machine, Message.of(101))).containsExactly(208.0, 248.0);
    assertThat(sendAndReceive(machine, Message.of(1).rendezvous(true)))
        .containsExactly(108.0, 148.0);
  }

  @Test
  void aWaitingRendezvousBlocksNoOtherMessageAndItsReplyNeedsNoRank() {
    RunResult result =
        pair(
            COPYING,
            mgen -> {
              Request waiting = mgen.isend(1, Message.of(100).rendezvous(true), 1);
              mgen.send(1, 10, 2);
              waiting.await();
            },
            mgen -> {
              mgen.recv(0, 2);
              assertThat(mgen.nowNanos()).isEqualTo(20 + 20 + 1 + 50.0);
              mgen.irecv(0, 1);
              mgen.computeNanos(1000);
            });
    // The receive is posted at 111, so the reply arrives at 151.
    assertThat(Scenario.finishNanos(result)).containsExactly(251.0, 1111.0);
    assertThat(result.linkTotals().packets()).isEqualTo(4);
    assertThat(result.job().messages().sent()).isEqualTo(2);
  }

  @Test
  void aSynchronousSendWithinANodeWaitsForTheReceive() {
    RunResult result =
        pair(
            "topology.shape=1 node.ranks-per-node=2 node.local-latency=3ns",
            mgen -> mgen.ssend(1, 100, 0),
            mgen -> {
              mgen.computeNanos(50);
              mgen.recv(0, 0);
            });
    // The reply arrives at 53, and 100 B take 10 ns through the ports.
    assertThat(Scenario.finishNanos(result)).containsExactly(53.0 + 10, 56.0 + 10);
  }

  @Test
  void aGapIdlesTheNicAfterEachPacket() {
    assertThat(sendAndReceive(PAIR, Message.of(300).gap(0.1))).containsExactly(320.0, 360.0);
    assertThat(sendAndReceive(PAIR + "packet.gap=1.5", Message.of(300)))
        .containsExactly(600.0, 640.0);
  }

  @Test
  void stripesSendAtOnce() {
    // Five packets go as 3 and 2, on NICs ten times slower than the link, which the two take in
    // turn.
    String machine = PAIR + "node.nics=2 node.nic-bandwidth=100MB/s ";
    assertThat(sendAndReceive(machine, Message.of(500)).getFirst()).isEqualTo(5000.0);
    assertThat(sendAndReceive(machine, Message.of(500).stripes(2)).getFirst()).isEqualTo(3000.0);
    assertThat(sendAndReceive(machine + "mpi.stripes=2", Message.of(450)).getFirst())
        .isEqualTo(3000.0);
  }

  @ParameterizedTest
  @CsvSource({"round-robin, 340", "by-rank, 640"})
  void twoNicsServeTwoNeighboursAtOnce(String selection, double secondArrival) {
    assertThat(
            Scenario.on("node.nics=2 mpi.nic-selection=" + selection)
                .arrivals(new Scenario.Flow(1, 0, 300, 0), new Scenario.Flow(1, 2, 300, 0)))
        .containsExactly(340.0, secondArrival);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aMessageThatOvertakesOnAnotherNicStillMatchesSecond(boolean wildcard) {
    pair(
        PAIR + "node.nics=2",
        mgen -> {
          mgen.isend(1, Message.of(1000).nic(0), 1);
          mgen.isend(1, Message.of(10).nic(1), 2);
        },
        mgen -> {
          Status first = mgen.recv(0, wildcard ? Mgen.ANY_TAG : 2);
          // The small one takes the link after the large one's first packet, and delays the rest.
          assertThat(first.bytes()).isEqualTo(wildcard ? 1000 : 10);
          assertThat(mgen.nowNanos()).isEqualTo(wildcard ? 1050.0 : 150.0);
          mgen.recv(0, Mgen.ANY_TAG);
        });
  }

  @Test
  void aFullSendQueueHoldsTheRank() {
    pair(
        PAIR + "node.send-queue=2",
        mgen -> {
          for (double returned : new double[] {0, 0, 100, 200}) {
            mgen.isend(1, 100, 0);
            assertThat(mgen.nowNanos()).isEqualTo(returned);
          }
        },
        _ -> {});
  }

  @Test
  void awaitAnyReportsEachRequestOnceInOrderOfCompletion() {
    pair(
        PAIR,
        mgen -> {
          for (int tag : new int[] {2, 0, 1}) mgen.send(1, 10, tag);
        },
        mgen -> {
          Request[] requests = {mgen.irecv(0, 0), mgen.irecv(0, 1), mgen.irecv(0, 2)};
          assertThat(mgen.testAny(requests)).isEqualTo(-1);
          assertThat(mgen.awaitAny(requests)).isEqualTo(2);
          assertThat(mgen.nowNanos()).isEqualTo(50);
          assertThat(mgen.testAll(requests)).isFalse();
          mgen.computeNanos(100);
          assertThat(
                  List.of(mgen.testAny(requests), mgen.awaitAny(requests), mgen.awaitAny(requests)))
              .containsExactly(0, 1, -1);
          assertThat(mgen.testAll(requests)).isTrue();
          assertThat(mgen.awaitAll(requests)).extracting(Status::tag).containsExactly(0, 1, 2);
        });
  }

  @Test
  void aProbeSeesAMessageWithoutTakingIt() {
    pair(
        COPYING,
        mgen -> mgen.send(1, 100, 7),
        mgen -> {
          assertThat(mgen.iprobe(0, 7)).isEmpty();
          assertThat(mgen.probe(Mgen.ANY_SOURCE, Mgen.ANY_TAG).bytes()).isEqualTo(100);
          assertThat(mgen.nowNanos()).isEqualTo(170);
          assertThat(mgen.iprobe(0, 7)).isPresent();
          mgen.recv(0, 7);
          assertThat(mgen.iprobe(0, 7)).isEmpty();
        });
  }

  @Test
  void aPayloadIsCopiedAtTheSend() {
    pair(
        PAIR,
        mgen -> {
          int[] values = {1, 2};
          List<int[]> nested = new ArrayList<>(List.of(values));
          mgen.isend(1, Message.of(0).payload(values), 0);
          mgen.isend(1, Message.of(0).payload(nested), 0);
          values[0] = 9;
        },
        mgen -> {
          assertThat(mgen.recv(0, 0).payload(int[].class)).containsExactly(1, 2);
          assertThat((int[]) mgen.recv(0, 0).payload(List.class).getFirst()).containsExactly(1, 2);
        });
  }

  /**
   * The expected pairs come from searching plain lists, with enough waiting to need the indexes.
   */
  @ParameterizedTest
  @CsvSource({"1, true", "2, true", "3, true", "1, false", "2, false", "3, false"})
  void matchingTakesTheOldestThatFits(int seed, boolean receivesFirst) {
    SplittableRandom random = new SplittableRandom(seed);
    int count = 200;
    int[] sources = random.ints(count, 1, 4).toArray();
    int[] tags = random.ints(count, 0, 5).toArray();
    int[] wantedSources =
        random.ints(count, 0, 4).map(source -> source == 0 ? Mgen.ANY_SOURCE : source).toArray();
    int[] wantedTags = random.ints(count, 0, 6).map(tag -> tag == 5 ? Mgen.ANY_TAG : tag).toArray();
    long[] expected = new long[count];
    Arrays.fill(expected, -1);
    boolean[] taken = new boolean[count];
    for (int pair = 0; pair < count * count; pair++) {
      int message = receivesFirst ? pair / count : pair % count;
      int receive = receivesFirst ? pair % count : pair / count;
      boolean fits =
          fits(wantedSources[receive], sources[message])
              && fits(wantedTags[receive], tags[message]);
      if (fits && !taken[message] && expected[receive] < 0) {
        taken[message] = true;
        expected[receive] = message;
      }
    }
    Scenario.on("")
        .finish(
            mgen -> {
              for (int message = 0; message < count; message++) {
                if (sources[message] != mgen.rank()) continue;
                mgen.computeNanos(1000.0 * message - mgen.nowNanos());
                mgen.send(0, message, tags[message]);
              }
              if (mgen.rank() != 0) return;
              mgen.computeNanos(receivesFirst ? 0 : 1_000_000);
              List<Request> requests =
                  IntStream.range(0, count)
                      .mapToObj(receive -> mgen.irecv(wantedSources[receive], wantedTags[receive]))
                      .toList();
              mgen.computeNanos(1_000_000);
              assertThat(
                      requests.stream()
                          .mapToLong(request -> request.test() ? request.await().bytes() : -1)
                          .toArray())
                  .isEqualTo(expected);
            });
  }

  private static boolean fits(int wanted, int actual) {
    return wanted < 0 || wanted == actual;
  }

  @Test
  void virtualThreadsServeWhereContinuationsAreNotExported() {
    RunResult result =
        Scenario.on(COPYING)
            .coroutines(ThreadCoroutine::new)
            .run(
                mgen -> {
                  mgen.sendrecv(1 - mgen.rank(), 100, 0, 1 - mgen.rank(), 0);
                  if (mgen.rank() == 0) mgen.recv(1, 0);
                });
    assertThat(result.outcome()).isEqualTo(Outcome.DEADLOCK);
    assertThat(Scenario.finishNanos(result)).containsExactly(190.0, 170.0);
    assertThat(result.job().ranks().blocked().flatMap(rank -> rank.stack().stream()))
        .anyMatch(frame -> frame.getMethodName().equals("recv"));
    result.job().ranks().abandon();
  }

  @Test
  void anOverflowInTheLaterStepsOfACollectiveIsThrownInTheProgram() {
    // The barrier's first call ends near 9 * 10^18 ps, and its second would pass 2^63.
    RunResult result =
        Scenario.on("mpi.overhead=1000000s")
            .run(
                mgen -> {
                  mgen.computeNanos(8_000_000_000_000_000L);
                  mgen.barrier();
                });
    Throwable thrown = result.job().failure().orElseThrow().thrown();
    assertThat(thrown).isInstanceOf(ArithmeticException.class).hasMessageContaining("overflows");
    assertThat(thrown.getStackTrace())
        .anyMatch(frame -> frame.getClassName().equals(MessageLayerTest.class.getName()));
  }
}
