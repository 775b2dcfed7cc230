package nsim.engine.internal.diagnostics;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.stream.Stream;
import nsim.engine.pdes.internal.cluster.Peers;
import nsim.mgen.internal.CollectiveCall;
import org.jspecify.annotations.Nullable;

/**
 * Compares the ranks' collective calls outside simulated time. It keeps a call until all ranks of
 * its communicator have entered it. Any thread may call it.
 */
public final class CollectiveRegistry {
  private record Name(long context, long number) implements Serializable {}

  private final ConcurrentMap<Name, CollectiveCallers> open = new ConcurrentHashMap<>();
  private volatile @Nullable Disagreement earliest;

  /** Must be called on the rank's own stack. */
  public void enter(int rank, long time, CollectiveCall call) {
    open.compute(
        new Name(call.context(), call.number()),
        (_, attendance) -> {
          if (attendance == null) return new CollectiveCallers(Caller.here(rank, time, call));
          attendance.add(rank, time, call, this::keepEarliest);
          return attendance.isComplete() ? null : attendance;
        });
  }

  /**
   * Moves every process's open calls to the first, and tells them all of the earliest disagreement.
   * Only while no rank runs. Returns the number of calls that moved.
   */
  public long combine(Peers peers) {
    HashMap<Name, CollectiveCallers> leaving =
        peers.isFirst() ? new HashMap<>() : new HashMap<>(open);
    open.keySet().removeAll(leaving.keySet());
    for (Map<Name, CollectiveCallers> arrived : peers.gather(leaving)) {
      arrived.forEach(
          (name, attendance) ->
              open.merge(
                  name,
                  attendance,
                  (known, more) -> {
                    known.addAll(more, this::keepEarliest);
                    return known.isComplete() ? null : known;
                  }));
    }
    peers
        .allGather(new ArrayList<>(Stream.ofNullable(earliest).toList()))
        .forEach(found -> found.forEach(this::keepEarliest));
    return peers.sum(leaving.size());
  }

  private synchronized void keepEarliest(Disagreement candidate) {
    Disagreement known = earliest;
    if (known == null || Disagreement.ORDER.compare(candidate, known) < 0) earliest = candidate;
  }

  /** The earliest disagreement so far. Once all events up to its time have run, it is final. */
  public @Nullable Failure failure() {
    Disagreement known = earliest;
    return known == null ? null : new Failure(known.second().rank(), known.second().time(), known);
  }

  public Optional<Absence> firstAbsence() {
    if (open.isEmpty()) return Optional.empty();
    return open.values().stream()
        .map(CollectiveCallers::absence)
        .min(
            Comparator.comparing(
                Absence::caller,
                Caller.ORDER
                    .thenComparingLong(caller -> caller.call().number())
                    .thenComparingLong(caller -> caller.call().context())));
  }
}
