package nsim.mgen.internal;

import java.util.SplittableRandom;

/**
 * Makes context identifiers, which keep the messages of different communicators apart. A new
 * communicator's context is a 63-bit hash of how it was made, so its ranks agree on it without a
 * message. Contexts are even, and a communicator's collectives use the odd number that follows.
 */
public final class Contexts {
  public static final long WORLD = 0;

  private Contexts() {}

  public static boolean isCollective(long context) {
    return (context & 1) != 0;
  }

  static long collective(long context) {
    return context | 1;
  }

  /**
   * Returns the context of a new communicator, given its parent's, the number of the collective
   * call that made it, and which of that call's communicators it is.
   */
  static long child(long parent, long call, int part) {
    return mix(mix(mix(parent) + call) + part) & ~1L;
  }

  private static long mix(long bits) {
    return new SplittableRandom(bits).nextLong();
  }
}
