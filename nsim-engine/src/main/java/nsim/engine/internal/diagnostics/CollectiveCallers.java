package nsim.engine.internal.diagnostics;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.Consumer;
import nsim.mgen.internal.CollectiveCall;
import org.jspecify.annotations.Nullable;

/**
 * Who has entered one collective call, and how. What it holds does not depend on the order in which
 * it learns of the callers, so those of several processes can be added to one.
 */
final class CollectiveCallers implements Serializable {
  private final BitSet present = new BitSet();
  private int count;

  /** The earliest caller, and the earliest whose signature differs from that one's. */
  private Caller earliest;

  private @Nullable Caller dissenter;

  /** In an alltoallv, all callers, since any two may disagree. */
  private final ArrayList<Caller> withPairs = new ArrayList<>();

  CollectiveCallers(Caller first) {
    earliest = first;
    if (first.call().pairs() != null) withPairs.add(first);
    note(first.call());
  }

  /** Adds a caller, on its own stack, and reports the disagreements that could be the earliest. */
  void add(int rank, long time, CollectiveCall call, Consumer<Disagreement> report) {
    note(call);
    boolean agrees = call.signature().equals(earliest.call().signature());
    // Nearly all callers end here, and take no stack trace.
    if (agrees && earliest.isBefore(time, rank) && call.pairs() == null) return;
    Caller caller = Caller.here(rank, time, call);
    placeInOrder(caller, report);
    if (call.pairs() != null) comparePairs(caller, report);
  }

  /** Adds the callers of the same call that another process saw. */
  void addAll(CollectiveCallers other, Consumer<Disagreement> report) {
    present.or(other.present);
    count += other.count;
    placeInOrder(other.earliest, report);
    if (other.dissenter != null) placeInOrder(other.dissenter, report);
    for (Caller caller : other.withPairs) comparePairs(caller, report);
  }

  private void placeInOrder(Caller caller, Consumer<Disagreement> report) {
    boolean agrees = caller.call().signature().equals(earliest.call().signature());
    if (!earliest.isBefore(caller.time(), caller.rank())) {
      if (!agrees) dissenter = earliest;
      earliest = caller;
    } else if (!agrees
        && (dissenter == null || !dissenter.isBefore(caller.time(), caller.rank()))) {
      dissenter = caller;
    }
    if (dissenter != null) report.accept(new Disagreement(earliest, dissenter));
  }

  private void comparePairs(Caller caller, Consumer<Disagreement> report) {
    for (Caller other : withPairs) {
      if (differ(caller.call(), other.call()) || differ(other.call(), caller.call())) {
        report.accept(new Disagreement(other, caller));
      }
    }
    withPairs.add(caller);
  }

  private static boolean differ(CollectiveCall sender, CollectiveCall receiver) {
    return Objects.requireNonNull(sender.pairs()).sentTo(receiver.member())
        != Objects.requireNonNull(receiver.pairs()).expectedFrom(sender.member());
  }

  private void note(CollectiveCall call) {
    present.set(call.member());
    count++;
  }

  boolean isComplete() {
    return count == earliest.call().members().size();
  }

  Absence absence() {
    return new Absence(earliest, earliest.call().members().worldRank(present.nextClearBit(0)));
  }
}
