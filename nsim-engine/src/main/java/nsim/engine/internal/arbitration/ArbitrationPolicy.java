package nsim.engine.internal.arbitration;

import java.util.List;

/**
 * Decides which of the packets that could start at the same instant goes first. A policy is called
 * from many threads and keeps nothing itself; each output remembers one number for it.
 */
public interface ArbitrationPolicy {
  /** The default comes first. A new policy needs only a place in this list. */
  static List<ArbitrationPolicy> all() {
    return List.of(new OldestFirst(), new RoundRobin());
  }

  /** Its value of {@code router.arbitration}. */
  String name();

  /** The request with the lowest number wins. Of equal ones, that of the lowest channel does. */
  long priority(OutputRequest request);

  /** Returns what the winner's output is to remember. */
  default long memoryAfter(OutputRequest winner) {
    return 0;
  }
}
