package nsim.engine.pdes.internal.conservative;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.Tuning;

/**
 * Predicts when the processes at the receiving end of one link will next send a query on it. Each
 * process that has queried has a history of its own, as each gate has in the paper. One history for
 * the whole link would hardly ever predict anything, since some query nearly always comes before
 * the longest gap is over.
 */
final class Predictions {
  /**
   * The history of one process's queries. Only a query about a later time than all before it counts
   * towards the gaps between queries.
   */
  private static final class History {
    final int process;
    final long first;
    long last;
    long gaps;
    long longest;
    long shortest = Time.NEVER;

    /** A predicted time, which the link's clock may have passed since. */
    long due = Time.NEVER;

    History(int process, long time) {
      this.process = process;
      first = time;
      last = time;
    }
  }

  private final Tuning.Predictor predictor;
  private final Map<Integer, History> histories = new HashMap<>();
  private final TreeSet<History> schedule =
      new TreeSet<>(
          Comparator.<History>comparingLong(history -> history.due)
              .thenComparingInt(history -> history.process));

  Predictions(Tuning.Predictor predictor) {
    this.predictor = predictor;
  }

  void asked(int process, long time) {
    History history = histories.computeIfAbsent(process, _ -> new History(process, time));
    if (time <= history.last) return;
    history.gaps++;
    history.longest = Math.max(history.longest, time - history.last);
    history.shortest = Math.min(history.shortest, time - history.last);
    history.last = time;
    reschedule(history, Time.afterOrNever(time, gap(history)));
  }

  /** Tells whether a promise would pass a predicted time that the link's clock has not. */
  boolean expectsQuery(long clock, long promise) {
    if (predictor == Tuning.Predictor.UNTIMED) return !histories.isEmpty();
    while (!schedule.isEmpty() && schedule.first().due < promise) {
      History history = schedule.first();
      if (history.due >= clock) return true;
      long due = Time.afterOrNever(clock, Math.floorMod(history.last - clock, gap(history)));
      reschedule(history, due);
      if (due < promise) return true;
    }
    return false;
  }

  private long gap(History history) {
    return switch (predictor) {
      case MAX -> history.longest;
      case MEAN -> (history.last - history.first) / history.gaps;
      case MIN, UNTIMED -> history.shortest;
    };
  }

  private void reschedule(History history, long due) {
    schedule.remove(history);
    history.due = due;
    schedule.add(history);
  }
}
