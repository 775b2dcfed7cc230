package nsim.io.internal.trace.simgrid;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;

/**
 * Runs a trace with no clock, to amend the endings that one rank's lines cannot settle. Whenever
 * all ranks are stuck, the least certain waits give way. A deadlock that is certain is left to the
 * replay.
 */
final class UntimedReplay {
  final Pairing pairing;
  final long eagerLimit;
  final Assumptions assumptions;

  /** Whether guessed endings are waited for. Cancelled receives are found first, without them. */
  final boolean guessing;

  private final List<RehearsedRank> ranks;
  private final Queue<RehearsedRank> ready = new ArrayDeque<>();

  /** For each collective call, how many ranks have entered it. */
  private final IntArrayList entered = new IntArrayList();

  private UntimedReplay(
      Pairing pairing,
      List<Endings> endings,
      long eagerLimit,
      Assumptions assumptions,
      boolean guessing) {
    this.pairing = pairing;
    this.eagerLimit = eagerLimit;
    this.assumptions = assumptions;
    this.guessing = guessing;
    ranks =
        IntStream.range(0, endings.size())
            .mapToObj(rank -> new RehearsedRank(this, rank, endings.get(rank)))
            .toList();
  }

  static void amend(
      Pairing pairing, List<Endings> endings, long eagerLimit, Assumptions assumptions) {
    if (!pairing.isEven()
        || pairing.scripts().stream().anyMatch(script -> mayBuffer(script, eagerLimit))) {
      UntimedReplay first =
          new UntimedReplay(pairing, endings, eagerLimit, assumptions, /* guessing= */ false);
      first.run(
          List.of(
              rank -> rank.cancelReceives(/* surely= */ true),
              rank -> rank.cancelReceives(/* surely= */ false),
              RehearsedRank::abandonSends,
              RehearsedRank::doubtWaits,
              RehearsedRank::leaveCollective));
      first.ranks.forEach(RehearsedRank::cancelUnmatched);
    }
    if (endings.stream().anyMatch(UntimedReplay::hasDoubts)) {
      new UntimedReplay(pairing, endings, eagerLimit, assumptions, /* guessing= */ true)
          .run(
              List.of(
                  rank -> rank.giveUpGuesses(/* ifAnyIsComplete= */ true),
                  RehearsedRank::postponeAgain,
                  rank -> rank.giveUpGuesses(/* ifAnyIsComplete= */ false),
                  RehearsedRank::doubtWaits,
                  RehearsedRank::leaveCollective));
    }
  }

  /** Whether it would matter that a persistent send is from MPI_Bsend_init. */
  private static boolean mayBuffer(Script script, long eagerLimit) {
    for (Script.Step step : script) {
      if (step.action == Action.START && step.amount(2) > eagerLimit) return true;
    }
    return false;
  }

  private static boolean hasDoubts(Endings endings) {
    return !endings.guessed.isEmpty()
        || endings.receives.stream().anyMatch(endings::isUnendedReceive);
  }

  /** A remedy is given to all ranks at once, so that ranks which act alike are replayed alike. */
  private void run(List<Predicate<RehearsedRank>> remedies) {
    ranks.forEach(this::wake);
    while (!ready.isEmpty()) {
      RehearsedRank next = ready.remove();
      next.queued = false;
      if (next.advance()) wake(next);
      for (int remedy = 0; ready.isEmpty() && remedy < remedies.size(); remedy++) {
        for (RehearsedRank rank : ranks) {
          if (remedies.get(remedy).test(rank)) wake(rank);
        }
      }
    }
  }

  RehearsedRank rank(int number) {
    return ranks.get(number);
  }

  void wake(RehearsedRank rank) {
    if (!rank.queued) ready.add(rank);
    rank.queued = true;
  }

  void enter(int collective) {
    if (collective == entered.size()) entered.addInt(0);
    entered.setInt(collective, entered.getInt(collective) + 1);
    if (allEntered(collective)) ranks.forEach(this::wake);
  }

  boolean allEntered(int collective) {
    return entered.getInt(collective) == ranks.size();
  }
}
