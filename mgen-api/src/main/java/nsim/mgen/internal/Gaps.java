package nsim.mgen.internal;

/** The gaps that a NIC may leave after a packet, whether a message or the machine asks for them. */
public final class Gaps {
  private static final int LONGEST = 1_000_000;

  /** The limits, for messages. */
  public static final String RANGE = "from 0 to " + LONGEST + " packet times";

  private Gaps() {}

  public static boolean isAllowed(double gap) {
    return gap >= 0 && gap <= LONGEST;
  }
}
