package nsim.engine.internal.diagnostics;

import java.util.Comparator;

/** Two ranks made one collective call differently. It fails the run when the second makes it. */
public final class Disagreement extends RuntimeException {
  /**
   * Puts the disagreement to report first. If a rank makes several calls at one instant, that of
   * its first call is the cause of the others.
   */
  static final Comparator<Disagreement> ORDER =
      Comparator.comparingLong((Disagreement each) -> each.second.time())
          .thenComparingLong(each -> each.second.call().number())
          .thenComparing(Disagreement::second, Caller.ORDER)
          .thenComparing(Disagreement::first, Caller.ORDER)
          .thenComparingLong(each -> each.second.call().context());

  private final Caller first;
  private final Caller second;

  Disagreement(Caller one, Caller other) {
    super(null, null, false, false);
    boolean inOrder = Caller.ORDER.compare(one, other) < 0;
    first = inOrder ? one : other;
    second = inOrder ? other : one;
  }

  public Caller first() {
    return first;
  }

  public Caller second() {
    return second;
  }

  @Override
  public String getMessage() {
    return "ranks %d and %d disagree on collective call %d of a communicator of %d ranks"
        .formatted(
            first.rank(), second.rank(), first.call().number() + 1, first.call().members().size());
  }
}
