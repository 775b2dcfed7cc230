package nsim.engine.internal.rank;

import java.util.List;
import nsim.engine.internal.stats.JournalEntry;
import nsim.engine.internal.stats.RankTimes;
import nsim.engine.pdes.Time;
import nsim.mgen.internal.text.Quantities;

/**
 * A rank's clock, and how much of its time went on computing and on the overhead of calls. The
 * clock may be ahead of the node's: that of a blocked rank shows the end of the overhead of the
 * call in which it waits.
 */
final class RankClock {
  /**
   * A program may read the clock this many times at one instant for free. More readings are taken
   * to be a loop that waits for time to pass, and are charged so that the loop ends.
   */
  private static final int FREE_READINGS = 1000;

  /**
   * The cost of a charged reading grows from 1 ns to this, which is about that of a real one. A
   * long wait then takes fewer iterations.
   */
  private static final int MOST_READING_NANOS = 25;

  private static final int READINGS_AT_EACH_COST = 1000;

  private long now;
  private long resumedAt;
  private long computeTime;
  private long overheadTime;

  /** The work on messages that came while the rank was busy. It does that when it next waits. */
  private long receiptsDue;

  /**
   * Whether the period that ends at {@link #now} is computation, and not the overhead of a call.
   */
  private boolean computing;

  /**
   * How often the program has read the clock since it last sent, received, or spent time on
   * anything else.
   */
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

  void addReceipt(long picos) {
    receiptsDue = Time.after(receiptsDue, picos);
  }

  void chargeReceipts() {
    if (receiptsDue == 0) return;
    charge(receiptsDue);
    receiptsDue = 0;
  }

  /**
   * Adds up to two periods to the journal: the computation or call that the rank began when it last
   * ran, and the idle time from then until the given time.
   */
  void noteSpans(List<JournalEntry> journal, int rank, JournalEntry.Activity idle, long until) {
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
