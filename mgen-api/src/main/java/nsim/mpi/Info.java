package nsim.mpi;

/** Hints for a call. The simulator takes none. */
public final class Info {
  /** Makes an empty set of hints. */
  public Info() {}
}
