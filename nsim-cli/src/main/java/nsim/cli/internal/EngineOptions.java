package nsim.cli.internal;

import java.util.List;
import nsim.cli.internal.syntax.CommandLine;
import nsim.cli.internal.syntax.Option;
import nsim.engine.internal.RunOptions;
import nsim.engine.internal.machine.InputException;
import nsim.engine.pdes.internal.Labels;
import nsim.engine.pdes.internal.Parallelism;
import nsim.engine.pdes.internal.Tuning;
import nsim.engine.pdes.internal.engines.Engine;
import nsim.mgen.internal.text.Values;
import org.jspecify.annotations.Nullable;

/** The options that choose an engine, and the seed. */
final class EngineOptions {
  private static final int MOST_THREADS = 1024;

  /** With fewer processes than this to a thread, meeting costs more than sharing gains. */
  private static final int PROCESSES_PER_THREAD = 128;

  private static final Option ENGINE =
      Option.text(
          "--engine", "NAME", "The synchronisation protocol (default: window); see nsim list.");
  private static final Option THREADS =
      Option.text(
          "--threads",
          "N",
          "Worker threads. By default, the cores that the run is large enough to use.");
  private static final Option PARTITIONS =
      Option.text("--partitions", "N", "Partitions. By default, one for each thread.");
  private static final Option PARTITIONING =
      Option.text(
          "--partitioning",
          "NAME",
          "How processes are divided among partitions: block (default), random, genetic or"
              + " genetic+area.");
  private static final Option PREDICTOR =
      Option.text(
          "--predictor", "NAME", "For speculative-null: max (default), mean, min or untimed.");
  private static final Option CHECK =
      Option.flag(
          "--check",
          "Undoes and redoes every step, and compares; the engine is then time-warp by default.");
  private static final Option SEED =
      Option.text("--seed", "N", "The seed of all randomness (default: 1).");

  static final List<Option> OPTIONS =
      List.of(ENGINE, THREADS, PARTITIONS, PARTITIONING, PREDICTOR, CHECK, SEED);

  private final @Nullable String engine;
  private final @Nullable String threads;
  private final @Nullable String partitions;
  private final String partitioning;
  private final @Nullable String predictor;
  private final boolean check;
  private final String seed;

  EngineOptions(CommandLine line) {
    engine = line.text(ENGINE);
    threads = line.text(THREADS);
    partitions = line.text(PARTITIONS);
    partitioning = line.text(PARTITIONING, "block");
    predictor = line.text(PREDICTOR);
    check = line.isSet(CHECK);
    seed = line.text(SEED, "1");
  }

  RunOptions read(int processes, long until) {
    int useful =
        Math.clamp(processes / PROCESSES_PER_THREAD, 1, Runtime.getRuntime().availableProcessors());
    int threadCount = Arguments.count("--threads", threads, MOST_THREADS).orElse(useful);
    int partitionCount =
        Arguments.count("--partitions", partitions, MOST_THREADS).orElse(threadCount);
    Engine chosen =
        engine == null
            ? (check ? Engine.TIME_WARP : Engine.WINDOW)
            : choice("--engine", engine, Engine.class);
    Parallelism parallelism = new Parallelism(threadCount, partitionCount, false, tuning(chosen));
    boolean leftToUs =
        threads == null
            && partitions == null
            && parallelism.tuning().partitioning() == Tuning.Partitioning.BLOCK;
    return new RunOptions(
        chosen, leftToUs ? parallelism.elastically() : parallelism, seed(), until);
  }

  /** A process has one thread unless told otherwise, since a host usually holds several. */
  RunOptions readForMpi(long until) {
    RunOptions options = read(1, until);
    if (options.engine() != Engine.WINDOW) {
      throw new InputException(
          "--engine",
          options.engine().label()
              + " does not run across processes; use window, or leave out --mpi");
    }
    if (options.parallelism().tuning().partitioning() != Tuning.Partitioning.BLOCK) {
      throw new InputException("--partitioning", "only block runs across processes");
    }
    return options;
  }

  long seed() {
    return Arguments.read("--seed", seed, Values::integer);
  }

  private Tuning tuning(Engine chosen) {
    if (check && !chosen.isOptimistic()) {
      throw new InputException(
          "--check", "undoing steps needs an optimistic engine: btb, bstb, time-warp or hybrid");
    }
    if (predictor != null && chosen != Engine.SPECULATIVE_NULL) {
      throw new InputException("--predictor", "applies only to --engine speculative-null");
    }
    return new Tuning(
        choice("--partitioning", partitioning, Tuning.Partitioning.class),
        predictor == null
            ? Tuning.DEFAULT.predictor()
            : choice("--predictor", predictor, Tuning.Predictor.class),
        check);
  }

  private static <E extends Enum<E>> E choice(String option, String text, Class<E> type) {
    return Labels.find(
        type, Arguments.read(option, text, name -> Values.choice(name, Labels.all(type))));
  }
}
