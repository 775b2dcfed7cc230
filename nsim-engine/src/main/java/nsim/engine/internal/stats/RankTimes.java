package nsim.engine.internal.stats;

/**
 * How a rank spent its time, in picoseconds.
 *
 * @param finish when it ended or, if it did not, when the run did
 * @param overhead the cost of its calls and copies
 */
public record RankTimes(
    int rank, int node, boolean ended, long finish, long compute, long overhead) {
  public long waiting() {
    return finish - compute - overhead;
  }
}
