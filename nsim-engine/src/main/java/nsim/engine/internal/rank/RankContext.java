package nsim.engine.internal.rank;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import nsim.engine.internal.diagnostics.Failure;
import nsim.engine.internal.diagnostics.Running;
import nsim.engine.internal.protocol.MessageContext;
import nsim.engine.internal.rank.coroutine.Coroutine;
import nsim.mgen.MgenProgram;
import nsim.mgen.Parameters;
import nsim.mgen.internal.Environment;

/** What all of a job's ranks share. Any thread may call it. */
public interface RankContext extends MessageContext {
  /** Makes one rank's own instance of the program. */
  MgenProgram newProgram() throws Exception;

  Function<Runnable, Coroutine> coroutines();

  Parameters parameters();

  Environment environment();

  /** What the ranks have found reason to doubt, in alphabetical order. */
  Set<String> warnings();

  /**
   * Whether some rank has overflowed its stack at an earlier time, or at the same time with a lower
   * number. If so, this rank need not run.
   */
  boolean overflowsBefore(int rank, long time);

  /** The ranks that are executing a user's code at this moment, with their threads. */
  List<Running> running();

  /**
   * Fails the run at once, without waiting for the events that are due before the failure. No rank
   * is resumed after this.
   */
  void halt(Failure failure);

  boolean isHalted();
}
