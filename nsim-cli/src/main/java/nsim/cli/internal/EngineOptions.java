package nsim.cli.internal;

import nsim.engine.internal.run.EngineRequest;
import nsim.io.internal.options.OptionValues;
import nsim.io.internal.options.Requests;
import nsim.io.internal.options.RunOption;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose an engine, and the seed. */
final class EngineOptions {
  @Option(
      names = "--engine",
      paramLabel = "NAME",
      description = "The synchronisation protocol (default: window); see nsim list.")
  private @Nullable String engine;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Worker threads. By default, the cores that the run is large enough to use.")
  private @Nullable String threads;

  @Option(
      names = "--partitions",
      paramLabel = "N",
      description = "Partitions. By default, one for each thread.")
  private @Nullable String partitions;

  @Option(
      names = "--partitioning",
      paramLabel = "NAME",
      description =
          "How processes are divided among partitions: block (default), random, genetic or"
              + " genetic+area.")
  private @Nullable String partitioning;

  @Option(
      names = "--predictor",
      paramLabel = "NAME",
      description = "For speculative-null: max (default), mean, min or untimed.")
  private @Nullable String predictor;

  @Option(
      names = "--check",
      description =
          "Undoes and redoes every step, and compares; the engine is then time-warp by default.")
  private boolean check;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The seed of all randomness (default: 1).")
  private @Nullable String seed;

  OptionValues addTo(OptionValues values) {
    return values
        .add(RunOption.ENGINE, engine)
        .add(RunOption.THREADS, threads)
        .add(RunOption.PARTITIONS, partitions)
        .add(RunOption.PARTITIONING, partitioning)
        .add(RunOption.PREDICTOR, predictor)
        .addFlag(RunOption.CHECK, check)
        .add(RunOption.SEED, seed);
  }

  EngineRequest request() {
    return Requests.engine(addTo(new OptionValues()));
  }

  long seed() {
    return Requests.seed(addTo(new OptionValues()));
  }
}
