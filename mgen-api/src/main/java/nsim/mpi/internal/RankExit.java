package nsim.mpi.internal;

import nsim.mgen.internal.World;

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

  /** Stands in for a call that would end the JVM, in the classes of a program with a main. */
  @SuppressWarnings("DoNotCallSuggester") // Rewritten class files call it.
  public static void exit(int status, String method) {
    String call = method + "(" + status + ")";
    World world = RankHome.ofCaller();
    if (status != 0) throw world.fail(new RankExit(call, false));
    if (world.isOwnThread()) throw new RankExit(call, true);
    throw world.fail(new RankExit(call + " on a thread other than the rank's own", false));
  }

  /** Stands in for such a call in classes that all ranks share. */
  @SuppressWarnings("DoNotCallSuggester") // Rewritten class files call it.
  public static void refuse(int status, String method) {
    String call = method + "(" + status + ")";
    World world = World.ofThread();
    if (world == null) throw new IllegalStateException(call + " would have ended nsim itself");
    throw world.fail(new RankExit(call + "; an MgenProgram ends by returning from run", false));
  }
}
