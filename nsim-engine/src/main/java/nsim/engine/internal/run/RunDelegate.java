package nsim.engine.internal.run;

import java.util.function.Function;
import java.util.function.Supplier;
import nsim.mgen.MgenProgram;

/**
 * How nsim-io puts files around a {@code NetworkSimulator}'s run. Passed to {@code run} in place of
 * a program, it is given the simulator's request to complete and carry out. A method for this would
 * have to be public, and would make these internal types a promise.
 *
 * @param runner replaces the request's program, and runs it
 */
public record RunDelegate(Function<RunRequest, FinishedRun> runner)
    implements Supplier<MgenProgram> {
  @Override
  public MgenProgram get() {
    throw new IllegalStateException("a delegate must replace the request's program");
  }
}
