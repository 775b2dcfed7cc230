package nsim.io.internal.trace.simgrid;

import java.util.Arrays;
import java.util.BitSet;

/** Where one rank's requests end. Requests and steps are numbered in the order of its script. */
final class Endings {
  static final int NEVER = Integer.MAX_VALUE;

  /** For each request, the step before which it is waited for. */
  final int[] step;

  final BitSet receives = new BitSet();

  /** The requests whose step the trace leaves in doubt. */
  final BitSet guessed = new BitSet();

  /** Those that end in a waitall or waitAny, which may as well have been for another of them. */
  final BitSet unnamed = new BitSet();

  /** The receives that take no message. */
  final BitSet cancelled = new BitSet();

  /** The steps that are a waitAny for receives alone. */
  final BitSet anyReceive = new BitSet();

  Endings(int requests) {
    step = new int[requests];
    Arrays.fill(step, NEVER);
  }

  boolean isUnendedReceive(int request) {
    return step[request] == NEVER && receives.get(request) && !cancelled.get(request);
  }

  /** Whether a request could be the one that a waitall or waitAny at a step ends. */
  boolean mayEndAt(int request, int at) {
    return unnamed.get(request)
        && !cancelled.get(request)
        && (receives.get(request) || !anyReceive.get(at));
  }
}
