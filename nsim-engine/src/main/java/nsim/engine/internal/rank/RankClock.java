package nsim.engine.internal.rank;

import java.util.Queue;
import nsim.engine.internal.stats.JournalEntry;
import nsim.engine.internal.stats.RankTimes;
import nsim.engine.pdes.Time;
import nsim.mgen.internal.text.Quantities;

/**
 * A rank's time, and what it went on. It may be ahead of the node's: a blocked rank's time is the
 * end of the call in which it waits.
 */
final class RankClock {
  /** So many readings at one instant are free; more are a loop that waits for the time to pass. */
  private static final int FREE_READINGS = 1000;

  /** A reading's cost grows from 1 ns to about a real one's, so a long wait takes fewer turns. */
  private static final int MOST_READING_NANOS = 25;

  private static final int READINGS_AT_EACH_COST = 1000;

  private long now;
  private long resumedAt;
  private long computeTime;
  private long overheadTime;

  /** Whether the stretch that ends at {@link #now} is computing, and not the cost of a call. */
  private boolean computing;

  /** Since the rank last sent, received, or spent time on anything else. */
  private int readings;

  long now() {
    return now;
  }

  /** Counts a reading by the program, and tells whether that has moved the clock. */
  boolean chargeReading() {
    if (readings < FREE_READINGS) {
      readings++;
      return false;
    }
    int nanos = 1 + (readings - FREE_READINGS) / READINGS_AT_EACH_COST;
    int counted = nanos < MOST_READING_NANOS ? readings + 1 : readings;
    charge(nanos * Quantities.PICOS_PER_NANO);
    readings = counted;
    return true;
  }

  void forgetReadings() {
    readings = 0;
  }

  void resume(long time) {
    if (time != now) forgetReadings();
    now = time;
    resumedAt = time;
  }

  void startComputing(long picos) {
    if (picos > 0) forgetReadings();
    now = Time.after(now, picos);
    computeTime += picos;
    computing = true;
  }

  void stopComputing() {
    computing = false;
  }

  void charge(long picos) {
    if (picos > 0) forgetReadings();
    now = Time.after(now, picos);
    overheadTime += picos;
  }

  /**
   * Since it last ran, the rank has computed or paid for a call, and then been idle until a time.
   */
  void noteSpans(Queue<JournalEntry> journal, int rank, JournalEntry.Activity idle, long until) {
    long busyUntil = Math.min(now, until);
    JournalEntry.Activity busy =
        computing ? JournalEntry.Activity.COMPUTE : JournalEntry.Activity.CALL;
    if (busyUntil > resumedAt) {
      journal.add(new JournalEntry.Span(rank, busy, resumedAt, busyUntil, until));
    }
    if (until > busyUntil) journal.add(new JournalEntry.Span(rank, idle, busyUntil, until, until));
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
