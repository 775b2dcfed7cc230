package nsim.io.internal.trace.simgrid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import nsim.mgen.Communicator;

/**
 * Tracks those of a rank's {@linkplain MessageKey mailboxes} that have more receives than messages.
 * SimGrid does not record MPI_Cancel, so the extra receives are taken as cancelled.
 */
final class UnmatchedReceives {
  private record Unended(MessageKey mailbox, int request, int line) {}

  /** The receives that are neither matched nor cancelled, and how many of those get no message. */
  private static final class Count {
    long receives;
    long missing;
  }

  private final Map<MessageKey, Count> counts = new HashMap<>();
  private final Script script;
  private final CompletionPoints completions;
  private final Assumptions assumptions;

  /** Begins by cancelling the last receives that nothing waits for, as those are the likeliest. */
  UnmatchedReceives(UntimedReplay replay, int rank, CompletionPoints completions) {
    this.completions = completions;
    script = replay.pairing.scripts().get(rank);
    assumptions = replay.assumptions;
    if (replay.guessing) return;
    List<Unended> unended = new ArrayList<>();
    int request = -1;
    for (Script.Step step : script) {
      if (step.action.startsRequest()) request++;
      if (!step.action.receives() || step.integer(0) == Communicator.NO_RANK) continue;
      MessageKey mailbox = replay.pairing.mailbox(rank, step.integer(0), step.integer(1));
      long missing = replay.pairing.shortfall(mailbox);
      if (missing <= 0) continue;
      Count count = counts.computeIfAbsent(mailbox, _ -> new Count());
      count.missing = missing;
      count.receives++;
      if (step.action == Action.IRECV && completions.isUnendedReceive(request)) {
        unended.add(new Unended(mailbox, request, step.line));
      }
    }
    for (Unended last : unended.reversed()) {
      if (isShort(last.mailbox())) cancel(last.mailbox(), last.request(), last.line());
    }
  }

  boolean isShort(MessageKey mailbox) {
    Count count = counts.get(mailbox);
    return count != null && count.missing > 0;
  }

  boolean hasNoMessageLeft(MessageKey mailbox) {
    Count count = counts.get(mailbox);
    return count != null && count.missing >= count.receives;
  }

  void matched(MessageKey mailbox) {
    Count count = counts.get(mailbox);
    if (count != null) count.receives--;
  }

  void cancel(MessageKey mailbox, int request, int line) {
    Count count = counts.getOrDefault(mailbox, new Count());
    count.receives--;
    count.missing--;
    completions.cancelled.set(request);
    assumptions.note(Assumptions.Kind.CANCELLED, script, line);
  }
}
