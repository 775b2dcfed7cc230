package nsim.io.internal.trace.simgrid;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.agrona.collections.IntArrayList;

/**
 * Runs a whole trace without simulated time, to correct the guesses of {@link RequestTracker} about
 * where requests complete. Whenever all ranks are blocked, the least certain waits are postponed or
 * dropped. A deadlock that no guess explains is left for the real run to report.
 */
final class UntimedReplay {
  final Pairing pairing;
  final long eagerLimit;
  final Assumptions assumptions;

  /** Whether guessed endings are waited for. Cancelled receives are found first, without them. */
  final boolean guessing;

  private final List<UntimedRank> ranks;
  private final Queue<UntimedRank> ready = new ArrayDeque<>();

  /** For each collective call, how many ranks have entered it. */
  private final IntArrayList entered = new IntArrayList();

  private UntimedReplay(
      Pairing pairing,
      List<CompletionPoints> completions,
      long eagerLimit,
      Assumptions assumptions,
      boolean guessing) {
    this.pairing = pairing;
    this.eagerLimit = eagerLimit;
    this.assumptions = assumptions;
    this.guessing = guessing;
    ranks =
        IntStream.range(0, completions.size())
            .mapToObj(rank -> new UntimedRank(this, rank, completions.get(rank)))
            .toList();
  }

  static void amend(
      Pairing pairing,
      List<CompletionPoints> completions,
      long eagerLimit,
      Assumptions assumptions) {
    if (!pairing.isEven()
        || pairing.scripts().stream().anyMatch(script -> mayBuffer(script, eagerLimit))) {
      UntimedReplay first =
          new UntimedReplay(pairing, completions, eagerLimit, assumptions, /* guessing= */ false);
      first.run(
          List.of(
              rank -> rank.cancelReceives(/* surely= */ true),
              rank -> rank.cancelReceives(/* surely= */ false),
              UntimedRank::abandonSends,
              UntimedRank::doubtWaits,
              UntimedRank::leaveCollective));
      first.ranks.forEach(UntimedRank::cancelUnmatched);
    }
    if (completions.stream().anyMatch(UntimedReplay::hasDoubts)) {
      new UntimedReplay(pairing, completions, eagerLimit, assumptions, /* guessing= */ true)
          .run(
              List.of(
                  rank -> rank.giveUpGuesses(/* ifAnyIsComplete= */ true),
                  UntimedRank::postponeAgain,
                  rank -> rank.giveUpGuesses(/* ifAnyIsComplete= */ false),
                  UntimedRank::doubtWaits,
                  UntimedRank::leaveCollective));
    }
  }

  /** Whether it would matter that a persistent send is from MPI_Bsend_init. */
  private static boolean mayBuffer(Script script, long eagerLimit) {
    for (Script.Step step : script) {
      if (step.action == Action.START && step.amount(2) > eagerLimit) return true;
    }
    return false;
  }

  private static boolean hasDoubts(CompletionPoints completions) {
    return !completions.guessed.isEmpty()
        || completions.receives.stream().anyMatch(completions::isUnendedReceive);
  }

  /**
   * Runs the ranks as far as they go. When all are blocked, it tries the ways to unblock them in
   * order. Each is applied to all ranks at once, so that ranks which act alike are treated alike.
   */
  private void run(List<Predicate<UntimedRank>> waysToUnblock) {
    ranks.forEach(this::wake);
    while (!ready.isEmpty()) {
      UntimedRank next = ready.remove();
      next.queued = false;
      if (next.advance()) wake(next);
      for (int way = 0; ready.isEmpty() && way < waysToUnblock.size(); way++) {
        for (UntimedRank rank : ranks) {
          if (waysToUnblock.get(way).test(rank)) wake(rank);
        }
      }
    }
  }

  UntimedRank rank(int number) {
    return ranks.get(number);
  }

  void wake(UntimedRank rank) {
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
