package nsim.engine.internal.run;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Supplier;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.rank.coroutine.Coroutine;
import nsim.engine.internal.rank.coroutine.ThreadCoroutine;
import nsim.mgen.MgenProgram;

/**
 * A program that is ready to run.
 *
 * @param maker makes one rank's instance
 * @param coroutines makes the coroutine in which one rank runs
 * @param parameterNames all that it may read, if that is known before it runs
 * @param sharedFields the static fields that can change, and that all ranks share
 * @param ranks how many it must have, if it is a trace
 * @param warnings what had to be assumed in reading it, or is doubtful in its input
 */
public record Program(
    String name,
    Callable<? extends MgenProgram> maker,
    Function<Runnable, Coroutine> coroutines,
    Optional<List<String>> parameterNames,
    List<String> sharedFields,
    OptionalInt ranks,
    List<String> warnings) {
  /** Finds or reads a program, once the machine is known. */
  @FunctionalInterface
  public interface Source {
    Program load(Machine machine, Map<String, String> parameters);
  }

  /** One of nsim's own, which uses no locks or thread-locals and so needs no thread for a rank. */
  public static Program bundled(
      String name, Callable<? extends MgenProgram> maker, List<String> parameterNames) {
    return new Program(
        name,
        maker,
        Coroutine.fastest(),
        Optional.of(parameterNames),
        List.of(),
        OptionalInt.empty(),
        List.of());
  }

  /** A user's class that nsim has loaded. Each of its ranks always has a thread of its own. */
  public static Program loaded(
      String name, Callable<? extends MgenProgram> maker, List<String> sharedFields) {
    return new Program(
        name,
        maker,
        Coroutine.withOwnThread(ThreadCoroutine::new),
        Optional.empty(),
        sharedFields,
        OptionalInt.empty(),
        List.of());
  }

  /**
   * One that the caller's Java code supplies. Its ranks have their own threads if that is cheap.
   */
  public static Program supplied(String name, Supplier<? extends MgenProgram> maker) {
    return new Program(
        name,
        maker::get,
        Coroutine.withOwnThread(Coroutine.fastest()),
        Optional.empty(),
        List.of(),
        OptionalInt.empty(),
        List.of());
  }

  public Program withWarnings(List<String> doubts) {
    return new Program(name, maker, coroutines, parameterNames, sharedFields, ranks, doubts);
  }

  /** This program as the replay of a trace, which fixes the number of ranks. */
  public Program traced(int tracedRanks, List<String> assumptions) {
    return new Program(
        name,
        maker,
        coroutines,
        parameterNames,
        sharedFields,
        OptionalInt.of(tracedRanks),
        assumptions);
  }
}
