package nsim.engine.internal.rank;

import java.util.Objects;
import nsim.engine.internal.matching.MatchPattern;
import nsim.mgen.Message;
import nsim.mgen.internal.Label;
import nsim.mgen.internal.Transfer;
import org.jspecify.annotations.Nullable;

/**
 * A blocking send of a copied message, which waits only for its node's time, while the program runs
 * on to its next call. If that is a blocking receive, it is made here too, and the two calls cost
 * one suspension. The timers are those that the program itself would have set.
 */
final class HeldSend extends Series {
  private final int destination;
  private final Label label;
  private final Message options;
  private boolean sent;
  private @Nullable MatchPattern wanted;
  private @Nullable Transfer receive;

  HeldSend(Rank rank, int destination, Label label, Message options) {
    super(rank);
    this.destination = destination;
    this.label = label;
    this.options = options;
  }

  void thenReceive(MatchPattern pattern) {
    wanted = pattern;
  }

  @Override
  boolean makeCalls() {
    if (!sent) {
      if (!rank.tryAwaitClock()) return false;
      sent = true;
      if (!rank.tryAwaitTransfer(rank.sendCopied(destination, label, options))) return false;
    }
    if (wanted == null || receive != null) return true;
    rank.beginCall(wanted.context());
    receive = rank.post(wanted);
    return rank.tryAwaitTransfer(receive);
  }

  @Override
  Label received() {
    return Objects.requireNonNull(receive).label();
  }
}
