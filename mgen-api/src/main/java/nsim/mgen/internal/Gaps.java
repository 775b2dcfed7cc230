package nsim.mgen.internal;

/**
 * The allowed range of a packet gap, which is the time for which a NIC idles after each packet. It
 * applies both to a message's option and to the configuration key.
 */
public final class Gaps {
  private static final int LONGEST = 1_000_000;

  /** The range in words, for error messages. */
  public static final String RANGE = "from 0 to " + LONGEST + " packet times";

  private Gaps() {}

  public static boolean isAllowed(double gap) {
    return gap >= 0 && gap <= LONGEST;
  }
}
