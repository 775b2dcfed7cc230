package nsim.engine;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Supplier;
import nsim.engine.internal.machine.Entry;
import nsim.engine.internal.machine.InputException;
import nsim.engine.internal.placement.PlacementRequest;
import nsim.engine.internal.placement.PlacementRule;
import nsim.engine.internal.placement.Policies;
import nsim.engine.internal.run.EngineRequest;
import nsim.engine.internal.run.FinishedRun;
import nsim.engine.internal.run.MachineRequest;
import nsim.engine.internal.run.Program;
import nsim.engine.internal.run.RunDelegate;
import nsim.engine.internal.run.RunRequest;
import nsim.engine.internal.stats.Detail;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.Labels;
import nsim.engine.pdes.internal.Tuning;
import nsim.engine.pdes.internal.cluster.Peers;
import nsim.engine.pdes.internal.engines.Engine;
import nsim.mgen.MgenProgram;
import nsim.mgen.internal.text.Values;

/**
 * Runs programs on a machine, as {@code nsim run} does, and reads and writes no file. It may run
 * any number of times, and be changed in between. {@code nsim.io.FileSimulator} adds machine files,
 * traces and result folders.
 *
 * <pre>{@code
 * Results results =
 *     new NetworkSimulator()
 *         .set("topology.kind", "torus")
 *         .set("topology.shape", "4x4x4")
 *         .parameter("bytes", "1 KiB")
 *         .run(Ring::new);
 * }</pre>
 *
 * <p>Ranks are far faster in a JVM that was started with {@code --add-exports
 * java.base/jdk.internal.vm=ALL-UNNAMED --add-opens java.base/java.lang=ALL-UNNAMED}. The results
 * are the same without them.
 */
public final class NetworkSimulator {
  private static final String SOURCE = "the machine";

  private final Map<String, Entry> keys = new LinkedHashMap<>();
  private final Map<String, String> parameters = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private OptionalInt ranks = OptionalInt.empty();
  private PlacementRule placement = PlacementRule.policy(Policies.BLOCK);
  private Engine engine = Engine.WINDOW;
  private int threads = 1;
  private long seed = 1;
  private long until = Time.NEVER;

  /** Starts with no keys, one thread and the seed 1. The topology's keys must be set. */
  public NetworkSimulator() {}

  /** Sets a configuration key, such as {@code link.bandwidth}; an empty value removes it. */
  public NetworkSimulator set(String key, String value) {
    String name = Values.tidy(key).toLowerCase(Locale.ROOT);
    keys.put(name, new Entry(name, Objects.requireNonNull(value), SOURCE));
    return this;
  }

  /** Sets several configuration keys. */
  public NetworkSimulator set(Map<String, String> values) {
    values.forEach(this::set);
    return this;
  }

  /** Gives the program a parameter, as {@code name=value} does on the command line. */
  public NetworkSimulator parameter(String name, String value) {
    parameters.put(name, Objects.requireNonNull(value));
    return this;
  }

  /** Sets the number of ranks, which by default is as many as fit. */
  public NetworkSimulator ranks(int count) {
    ranks = OptionalInt.of(positive("ranks", count));
    return this;
  }

  /** Places ranks by one of the policies of {@code --placement}: {@code block} by default. */
  public NetworkSimulator placement(String policy) {
    placement = PlacementRule.policy(Objects.requireNonNull(policy));
    return this;
  }

  /** Places each rank on the node that is listed for it, which also sets the number of ranks. */
  public NetworkSimulator map(int... nodes) {
    ranks(nodes.length);
    placement = PlacementRule.listed(nodes.clone());
    return this;
  }

  /** Chooses one of the engines of {@code --engine}, which has no bearing on the results. */
  public NetworkSimulator engine(String name) {
    engine = Labels.find(Engine.class, name);
    return this;
  }

  /** Sets the number of worker threads, which has no bearing on the results. */
  public NetworkSimulator threads(int count) {
    threads = positive("threads", count);
    return this;
  }

  /** Sets the seed of all randomness. */
  public NetworkSimulator seed(long value) {
    seed = value;
    return this;
  }

  /** Runs only the events up to and including this simulated picosecond. */
  public NetworkSimulator untilPicos(long time) {
    if (time < 0) throw new IllegalArgumentException("the stopping time " + time + " is negative");
    until = time;
    return this;
  }

  /**
   * Runs a program until it finishes, deadlocks or is stopped.
   *
   * @param program is called for each rank, to make that rank's own instance
   * @throws IllegalArgumentException if the machine or placement is not valid, or a parameter is
   *     not valid or is never read
   * @throws IllegalStateException if a rank throws, with what it threw as the cause
   * @throws java.util.concurrent.CancellationException if the calling thread is interrupted, which
   *     it then still is
   */
  public Results run(Supplier<? extends MgenProgram> program) {
    RunRequest request = request(program);
    try (FinishedRun run =
        program instanceof RunDelegate delegate
            ? delegate.runner().apply(request)
            : request.prepare(Peers.ALONE).run()) {
      return CompletedRun.of(run);
    } catch (InputException bad) {
      throw new IllegalArgumentException(
          bad.getMessage(), Objects.requireNonNullElse(bad.getCause(), bad));
    }
  }

  private RunRequest request(Supplier<? extends MgenProgram> program) {
    ClassLoader loader =
        Objects.requireNonNullElse(
            Thread.currentThread().getContextClassLoader(), getClass().getClassLoader());
    return new RunRequest(
        new MachineRequest(SOURCE, List.copyOf(keys.values()), loader),
        (_, _) -> Program.supplied("program", program),
        parameters,
        new PlacementRequest(placement, Optional.empty(), ranks),
        new EngineRequest(engine, OptionalInt.of(threads), OptionalInt.empty(), Tuning.DEFAULT),
        seed,
        until,
        _ -> Detail.NONE);
  }

  private static int positive(String what, int count) {
    if (count < 1) throw new IllegalArgumentException("the number of " + what + " is " + count);
    return count;
  }
}
