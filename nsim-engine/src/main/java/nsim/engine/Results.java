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

  /** What one direction of one cable carried: a row of {@code links.csv}. */
  interface LinkResult {
    /**
     * Returns {@code injection} from a node, {@code network} between routers, or {@code ejection}
     * to a node.
     */
    String kind();

    /** Returns the sending router, or the node of an injection link. */
    int from();

    /** Returns the receiving router, or the node of an ejection link. */
    int to();

    /** Returns the sending router's port or, on a node's link, the number of its NIC. */
    int port();

    /** Returns the axis or level to which it belongs, as {@code links.csv} names it. */
    String dimension();

    /** Returns the number of packets that it carried. */
    long packets();

    /** Returns the bytes that it carried, headers included. */
    long bytes();

    /** Returns the share of its capacity over the run, from 0 to 1, that it used. */
    double utilization();

    /** Returns how long it stood idle only because a packet lacked credit. */
    long creditStallPicos();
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

  /** Returns the links that carried a packet, in the order of {@code links.csv}. */
  default List<LinkResult> links() {
    throw new UnsupportedOperationException("these results have no links");
  }

  /** Returns the reasons to doubt the numbers, as {@code warnings.csv} lists them. */
  default List<String> warnings() {
    return List.of();
  }

  /** Returns the values recorded under a name, in order of rank and then of time. */
  List<RecordedValue> records(String name);

  /** Says in words what each rank of a deadlock waits for; empty after any other ending. */
  List<String> deadlockedRanks();

  /** Returns every configuration key with its value, defaults included. */
  Map<String, String> machine();
}
