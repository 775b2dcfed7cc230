package nsim.engine;

import java.util.List;
import java.util.Map;

/**
 * What a run found, with the meanings of the result files' columns. Times are picoseconds. The
 * simulator implements these interfaces, and may add methods to them.
 */
public interface Results {
  /** How a run ended. */
  enum Ending {
    /** Every rank ended, and the network drained. */
    FINISHED,
    /** Ranks wait for what will never come. */
    DEADLOCK,
    /** The stopping time came first. */
    STOPPED
  }

  /** How one rank spent its time. Computation, overhead and waiting add up to its finish. */
  interface RankResult {
    /** Returns the node on which it sat. */
    int node();

    /** Returns when it ended or, if it did not, when the run did. */
    long finishPicos();

    /** Returns its time in computation. */
    long computePicos();

    /** Returns its time in calls and copies. */
    long overheadPicos();

    /** Returns its time in waiting. */
    long waitPicos();
  }

  /** A value that a program recorded. */
  interface RecordedValue {
    /** Returns the rank that recorded it. */
    int rank();

    /** Returns the value as {@code records.csv} has it. */
    String text();

    /** Returns the value, or throws {@link NumberFormatException} if it is not a number. */
    double number();

    /** Returns when it was recorded. */
    long timePicos();
  }

  /** Returns how the run ended. */
  Ending outcome();

  /** Returns when the last rank ended or, if one did not, when the run did. */
  long simulatedTimePicos();

  /** Returns the number of messages sent. */
  long messages();

  /** Returns the bytes of all messages sent. */
  long payloadBytes();

  /** Returns the number of packets injected. */
  long packets();

  /** Returns how often a packet crossed a link between two routers. */
  long packetHops();

  /** Returns the share of its capacity, from 0 to 1, that the busiest link used. */
  double maxLinkUtilization();

  /** Returns a percentile, from 0 to 100, of the messages' latencies, good to three digits. */
  long messageLatencyPicos(double percentile);

  /** Returns the ranks' times, in order of rank. */
  List<RankResult> ranks();

  /** Returns the values recorded under a name, in order of rank and then of time. */
  List<RecordedValue> records(String name);

  /** Says in words what each rank of a deadlock waits for; empty after any other ending. */
  List<String> deadlockedRanks();

  /** Returns every configuration key with its value, defaults included. */
  Map<String, String> machine();
}
