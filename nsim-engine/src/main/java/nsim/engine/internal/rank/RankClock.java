package nsim.engine.internal.rank;

import java.util.Queue;
import nsim.engine.internal.stats.Happening;
import nsim.engine.pdes.Time;

/**
 * A rank's time, and what it went on. It may be ahead of the node's: a blocked rank's time is the
 * end of the call in which it waits.
 */
final class RankClock {
  private long now;
  private long resumedAt;
  private long computeTime;
  private long overheadTime;

  /** Whether the stretch that ends at {@link #now} is computing, and not the cost of a call. */
  private boolean computing;

  long now() {
    return now;
  }

  void resume(long time) {
    now = time;
    resumedAt = time;
  }

  void startComputing(long picos) {
    now = Time.after(now, picos);
    computeTime += picos;
    computing = true;
  }

  void stopComputing() {
    computing = false;
  }

  void charge(long picos) {
    now = Time.after(now, picos);
    overheadTime += picos;
  }

  /**
   * Since it last ran, the rank has computed or paid for a call, and then been idle until a time.
   */
  void noteSpans(Queue<Happening> journal, int rank, Happening.Activity idle, long until) {
    long busyUntil = Math.min(now, until);
    Happening.Activity busy = computing ? Happening.Activity.COMPUTE : Happening.Activity.CALL;
    if (busyUntil > resumedAt) {
      journal.add(new Happening.Span(rank, busy, resumedAt, busyUntil, until));
    }
    if (until > busyUntil) journal.add(new Happening.Span(rank, idle, busyUntil, until, until));
  }

  /** How the rank spent its time up to its end, or else up to the end of the run. */
  RankTimes times(int rank, int node, boolean ended, long runEnd) {
    long finish = ended ? now : runEnd;
    long notYetSpent = Math.max(0, now - finish);
    long compute = Math.max(0, computeTime - (computing ? notYetSpent : 0));
    long overhead =
        Math.clamp(overheadTime - (computing ? 0 : notYetSpent), 0, Math.max(0, finish - compute));
    return new RankTimes(rank, node, ended, finish, Math.min(compute, finish), overhead);
  }
}
