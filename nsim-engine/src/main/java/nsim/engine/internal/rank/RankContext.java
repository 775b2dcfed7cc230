package nsim.engine.internal.rank;

import java.util.List;
import java.util.function.Function;
import nsim.engine.internal.diagnostics.CollectiveRegistry;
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

  CollectiveRegistry collectives();

  /** Whether a rank before this one, in time and then in number, has overflowed its stack. */
  boolean overflowsBefore(int rank, long time);

  /** The ranks of a user's program that are in its code at this moment. */
  List<Running> running();

  /** Fails the run from outside simulated time. No rank is resumed after this. */
  void halt(Failure failure);

  boolean isHalted();
}
