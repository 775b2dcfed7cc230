package nsim.io.internal.program;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.function.Function;
import nsim.engine.internal.rank.coroutine.Coroutine;
import nsim.engine.internal.rank.coroutine.ThreadCoroutine;
import nsim.mgen.MgenProgram;

/**
 * A program that is ready to run.
 *
 * @param maker makes one rank's instance
 * @param parameterNames all that it may read, if that is known before it runs
 * @param sharedFields the static fields that can change, and that all ranks share
 * @param ranks how many it must have, if it is a trace
 * @param warnings what had to be assumed in reading it
 */
public record Program(
    String name,
    Callable<? extends MgenProgram> maker,
    Optional<List<String>> parameterNames,
    List<String> sharedFields,
    OptionalInt ranks,
    List<String> warnings) {
  Program(
      String name,
      Callable<? extends MgenProgram> maker,
      Optional<List<String>> parameterNames,
      List<String> sharedFields) {
    this(name, maker, parameterNames, sharedFields, OptionalInt.empty(), List.of());
  }

  /** Only a user's code, whose parameters are not known, may need threads, which cost more. */
  public Function<Runnable, Coroutine> coroutines() {
    return parameterNames.isPresent()
        ? Coroutine.fastest()
        : Coroutine.withOwnThread(ThreadCoroutine::new);
  }
}
