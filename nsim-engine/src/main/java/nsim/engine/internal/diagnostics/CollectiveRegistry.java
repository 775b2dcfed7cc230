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
import org.agrona.collections.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Checks that all ranks of a communicator make the same collective calls with the same arguments.
 * The check takes no simulated time. A call is kept until all ranks have entered it. Any thread may
 * use the registry, through an {@link Entrance} of its own.
 */
public final class CollectiveRegistry {
  private static final int MOST_UNCOUNTED = 1024;

  private record CallId(long context, long number) implements Serializable {}

  private final ConcurrentMap<CallId, CollectiveCallers> open = new ConcurrentHashMap<>();
  private volatile @Nullable Disagreement earliest;

  /**
   * One partition's way in. Nearly every caller agrees with an earlier one, which can be told
   * without a lock. All that is left is to count it, and that is done for many callers at once.
   */
  public final class Entrance {
    private final Map<CallId, IntArrayList> uncountedMembers = new HashMap<>();
    private int uncounted;

    /**
     * Notes that a rank has entered a call. It must be called from within the rank's program, whose
     * stack trace it may capture.
     */
    public void enter(int rank, long time, CollectiveCall call) {
      CallId id = new CallId(call.context(), call.number());
      CollectiveCallers known = open.get(id);
      if (known != null && known.needOnlyCount(rank, time, call)) {
        uncountedMembers.computeIfAbsent(id, _ -> new IntArrayList()).addInt(call.member());
        if (++uncounted == MOST_UNCOUNTED) flush();
        return;
      }
      open.compute(
          id,
          (_, callers) -> {
            if (callers == null) return new CollectiveCallers(Caller.here(rank, time, call));
            callers.add(rank, time, call, CollectiveRegistry.this::keepEarliest);
            return callers.isComplete() ? null : callers;
          });
    }

    /** Counts the callers so far. Until then, the registry takes them to be absent. */
    public void flush() {
      uncountedMembers.forEach(
          (id, members) ->
              open.computeIfPresent(
                  id,
                  (_, callers) -> {
                    members.forEachInt(callers::count);
                    return callers.isComplete() ? null : callers;
                  }));
      uncountedMembers.clear();
      uncounted = 0;
    }
  }

  /**
   * In a run under {@code --mpi}, moves every process's unfinished calls to the first process, and
   * tells all of them the earliest disagreement. No rank may be running, and every entrance must
   * have been flushed. Returns the number of calls that were moved.
   */
  public long combine(Peers peers) {
    HashMap<CallId, CollectiveCallers> leaving =
        peers.isFirst() ? new HashMap<>() : new HashMap<>(open);
    open.keySet().removeAll(leaving.keySet());
    for (Map<CallId, CollectiveCallers> arrived : peers.gather(leaving)) {
      arrived.forEach(
          (name, callers) ->
              open.merge(
                  name,
                  callers,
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
