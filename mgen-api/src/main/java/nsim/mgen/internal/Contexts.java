package nsim.mgen.internal;

import java.util.SplittableRandom;

/**
 * Names communicators. A new one's context is a 63-bit hash of how it was made, so its ranks agree
 * on it with no message. Its collectives use the odd number that follows.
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

  /** For one of the communicators made by a numbered collective call on a parent. */
  static long child(long parent, long call, int part) {
    return mix(mix(mix(parent) + call) + part) & ~1L;
  }

  private static long mix(long bits) {
    return new SplittableRandom(bits).nextLong();
  }
}
