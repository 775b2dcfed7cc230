package nsim.mpi.internal;

/** Unwinds a rank that exits or aborts. It is an error, so that programs do not catch it. */
public final class RankExit extends Error {
  private final boolean success;

  public RankExit(String call, boolean success) {
    super(call);
    this.success = success;
  }

  public boolean isSuccess() {
    return success;
  }

  /** Stands in for {@link System#exit} in a program's classes. */
  @SuppressWarnings("DoNotCallSuggester") // Rewritten class files call it.
  public static void exit(int status) {
    throw new RankExit("System.exit(" + status + ")", status == 0);
  }

  /** Stands in for {@link Runtime#exit} and {@link Runtime#halt}. */
  public static void exit(Runtime runtime, int status) {
    exit(status);
  }
}
