package nsim.cli.internal;

import nsim.engine.internal.RunOptions;
import nsim.engine.pdes.internal.Parallelism;
import nsim.engine.pdes.internal.engines.Engine;
import nsim.mgen.internal.text.Values;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose an engine, and the seed. */
final class EngineOptions {
  private static final int MOST_THREADS = 1024;

  /** With fewer processes than this to a thread, meeting costs more than sharing gains. */
  private static final int PROCESSES_PER_THREAD = 128;

  @Option(
      names = "--engine",
      paramLabel = "NAME",
      description = "The synchronisation protocol (default: window); see nsim list.")
  private String engine = "window";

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
      names = "--seed",
      paramLabel = "N",
      description = "The seed of all randomness (default: 1).")
  private String seed = "1";

  RunOptions read(int processes, long until) {
    int useful =
        Math.clamp(processes / PROCESSES_PER_THREAD, 1, Runtime.getRuntime().availableProcessors());
    int threadCount = Arguments.count("--threads", threads, MOST_THREADS).orElse(useful);
    int partitionCount =
        Arguments.count("--partitions", partitions, MOST_THREADS).orElse(threadCount);
    return new RunOptions(
        Engine.labelled(
            Arguments.read("--engine", engine, name -> Values.choice(name, Engine.labels()))),
        new Parallelism(threadCount, partitionCount, false),
        Arguments.read(
            "--seed", seed, text -> Values.integer(text, Long.MIN_VALUE, Long.MAX_VALUE)),
        until);
  }
}
