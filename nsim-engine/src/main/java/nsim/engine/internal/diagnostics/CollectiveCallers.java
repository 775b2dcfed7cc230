package nsim.engine.internal.diagnostics;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.Consumer;
import nsim.mgen.internal.CollectiveCall;
import org.jspecify.annotations.Nullable;

/**
 * The ranks that have entered one collective call, and whether their arguments agree. The result
 * does not depend on the order in which callers are added, so it is the same on any number of
 * threads, and the records of several processes can be merged.
 */
final class CollectiveCallers implements Serializable {
  private final BitSet present = new BitSet();
  private int count;

  /** The earliest caller, and the earliest whose signature differs from that one's. */
  private volatile Caller earliest;

  private @Nullable Caller firstMismatch;

  /** In an alltoallv, all callers, since any two may disagree. */
  private final ArrayList<Caller> alltoallvCallers = new ArrayList<>();

  CollectiveCallers(Caller first) {
    earliest = first;
    if (first.call().pairs() != null) alltoallvCallers.add(first);
    count(first.call().member());
  }

  /**
   * Whether a caller agrees with an earlier one, and so could never be the first to disagree.
   * Unlike the other methods, it needs no lock.
   */
  boolean needOnlyCount(int rank, long time, CollectiveCall call) {
    Caller first = earliest;
    return call.pairs() == null
        && first.isBefore(time, rank)
        && call.signature().equals(first.call().signature());
  }

  /**
   * Adds a caller, and reports each disagreement that could turn out to be the earliest. It must be
   * called from within the rank's program, whose stack trace it may capture.
   */
  void add(int rank, long time, CollectiveCall call, Consumer<Disagreement> report) {
    count(call.member());
    if (needOnlyCount(rank, time, call)) return;
    Caller caller = Caller.here(rank, time, call);
    compareWithEarliest(caller, report);
    if (call.pairs() != null) comparePairs(caller, report);
  }

  /** Adds the callers of the same call that another process saw. */
  void addAll(CollectiveCallers other, Consumer<Disagreement> report) {
    present.or(other.present);
    count += other.count;
    compareWithEarliest(other.earliest, report);
    if (other.firstMismatch != null) compareWithEarliest(other.firstMismatch, report);
    for (Caller caller : other.alltoallvCallers) comparePairs(caller, report);
  }

  private void compareWithEarliest(Caller caller, Consumer<Disagreement> report) {
    boolean agrees = caller.call().signature().equals(earliest.call().signature());
    if (!earliest.isBefore(caller.time(), caller.rank())) {
      if (!agrees) firstMismatch = earliest;
      earliest = caller;
    } else if (!agrees
        && (firstMismatch == null || !firstMismatch.isBefore(caller.time(), caller.rank()))) {
      firstMismatch = caller;
    }
    if (firstMismatch != null) report.accept(new Disagreement(earliest, firstMismatch));
  }

  private void comparePairs(Caller caller, Consumer<Disagreement> report) {
    for (Caller other : alltoallvCallers) {
      if (differ(caller.call(), other.call()) || differ(other.call(), caller.call())) {
        report.accept(new Disagreement(other, caller));
      }
    }
    alltoallvCallers.add(caller);
  }

  private static boolean differ(CollectiveCall sender, CollectiveCall receiver) {
    return Objects.requireNonNull(sender.pairs()).sentTo(receiver.member())
        != Objects.requireNonNull(receiver.pairs()).expectedFrom(sender.member());
  }

  void count(int member) {
    present.set(member);
    count++;
  }

  boolean isComplete() {
    return count == earliest.call().members().size();
  }

  Absence absence() {
    return new Absence(earliest, earliest.call().members().worldRank(present.nextClearBit(0)));
  }
}
