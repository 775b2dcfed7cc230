package nsim.engine.internal.rank;

import nsim.mgen.internal.Label;
import org.jspecify.annotations.Nullable;

/**
 * Calls that the engine carries out for a rank, as a state machine, while its program stays
 * suspended. Every suspension copies the stack to the heap, which would otherwise be much of a
 * small message's time and garbage.
 */
abstract sealed class Series permits ExchangeSeries, HeldSend {
  final Rank rank;
  private @Nullable RuntimeException thrown;

  Series(Rank rank) {
    this.rank = rank;
  }

  /**
   * Carries out calls until one must wait. Returns true when all are done or one has failed.
   * Returns false if the rank must wait, in which case its wake-up has been arranged.
   */
  final boolean proceed() {
    try {
      return makeCalls();
    } catch (RuntimeException failure) {
      thrown = failure;
      return true;
    }
  }

  /** Like {@link #proceed}, but throws what a call throws. */
  abstract boolean makeCalls();

  /** What the last call received. */
  abstract Label received();

  /** If a call failed, throws its exception again, so that it has the program's stack. */
  final void rethrow() {
    if (thrown == null) return;
    thrown.fillInStackTrace();
    throw thrown;
  }
}
