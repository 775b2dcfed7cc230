package nsim.mgen;

import java.util.List;

/**
 * One rank's view of the machine: the communicator of all ranks, the rank's clock, and the run's
 * parameters and records. The simulator implements this interface, and may add methods to it.
 */
public interface Mgen extends Communicator {
  /** Returns the {@code name=value} pairs of the command line. */
  Parameters parameters();

  /** Returns this rank's simulated time in nanoseconds. */
  double nowNanos();

  /** Returns this rank's simulated time in picoseconds, which is exact. */
  long nowPicos();

  /** Moves this rank's clock on, as if it computed for so many nanoseconds. */
  void computeNanos(long nanos);

  /** Moves this rank's clock on by a number of nanoseconds, rounded to the nearest picosecond. */
  void computeNanos(double nanos);

  /** Adds a row to {@code records.csv}, with this rank and the present time. */
  void record(String name, long value);

  /** Adds a row to {@code records.csv}; the value is written with at least three decimals. */
  void record(String name, double value);

  /** Adds a row of text to {@code records.csv}. */
  void record(String name, String value);

  /** Waits until all of the requests are complete, and returns their statuses in the same order. */
  List<Status> awaitAll(Request... requests);

  /** Waits until all of the requests are complete, and returns their statuses in the same order. */
  List<Status> awaitAll(List<Request> requests);

  /**
   * Waits until one of the requests is complete. Requests that an earlier wait or test has reported
   * are passed over; of the others, the one that completed first is taken.
   *
   * @return its index, or -1 if every request has been reported already
   */
  int awaitAny(Request... requests);

  /** Like {@link #awaitAny(Request...)}, for a list. */
  int awaitAny(List<Request> requests);

  /** Polls once, at the cost of one call, and tells whether all of the requests are complete. */
  boolean testAll(Request... requests);

  /** Like {@link #testAll(Request...)}, for a list. */
  boolean testAll(List<Request> requests);

  /**
   * Polls once, at the cost of one call, for what {@link #awaitAny(Request...)} waits for.
   *
   * @return the index of a newly complete request, or -1 if there is none
   */
  int testAny(Request... requests);

  /** Like {@link #testAny(Request...)}, for a list. */
  int testAny(List<Request> requests);
}
