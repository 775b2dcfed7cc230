package nsim.engine.pdes.run;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import nsim.engine.pdes.Model;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.Control;
import nsim.engine.pdes.internal.Counter;
import nsim.engine.pdes.internal.EngineReport;
import nsim.engine.pdes.internal.Labels;
import nsim.engine.pdes.internal.Parallelism;
import nsim.engine.pdes.internal.Tuning;
import nsim.engine.pdes.internal.engines.Engine;

/**
 * Runs models. The options are those of the command line, and none but the stopping time has any
 * bearing on a model's results.
 *
 * <pre>{@code
 * Map<String, Long> counts = new Simulator().engine("time-warp").threads(4).until(1000).run(model);
 * }</pre>
 */
public final class Simulator {
  private Engine engine = Engine.WINDOW;
  private int threads = 1;
  private OptionalInt partitions = OptionalInt.empty();
  private Tuning tuning = Tuning.DEFAULT;
  private long until = Time.NEVER;

  /** Starts with the {@code window} engine on one thread, running until no event is left. */
  public Simulator() {}

  /** Returns the names of the engines. */
  public static List<String> engines() {
    return Labels.all(Engine.class);
  }

  /** Chooses one of {@link #engines}. */
  public Simulator engine(String name) {
    engine = Labels.find(Engine.class, name);
    return this;
  }

  /** Sets the number of worker threads. */
  public Simulator threads(int count) {
    threads = positive("threads", count);
    return this;
  }

  /** Sets the number of partitions, which by default is that of the threads. */
  public Simulator partitions(int count) {
    partitions = OptionalInt.of(positive("partitions", count));
    return this;
  }

  /**
   * Chooses how processes are divided among partitions: {@code block}, the default, {@code random},
   * or {@code genetic} and {@code genetic+area}, under which they migrate during the run.
   */
  public Simulator partitioning(String name) {
    tuning =
        new Tuning(
            Labels.find(Tuning.Partitioning.class, name), tuning.predictor(), tuning.check());
    return this;
  }

  /** Chooses the predictor of the {@code speculative-null} engine: {@code max} by default. */
  public Simulator predictor(String name) {
    tuning =
        new Tuning(
            tuning.partitioning(), Labels.find(Tuning.Predictor.class, name), tuning.check());
    return this;
  }

  /** Has an optimistic engine undo and redo every step, and throw if the two differ. */
  public Simulator check(boolean enabled) {
    tuning = new Tuning(tuning.partitioning(), tuning.predictor(), enabled);
    return this;
  }

  /** Runs only the events up to and including this time. */
  public Simulator until(long time) {
    if (time < 0) throw new IllegalArgumentException("the stopping time " + time + " is negative");
    until = time;
    return this;
  }

  /**
   * Runs a model. What a process throws stops every worker, and is thrown from here; a checked
   * exception is the cause of an {@link IllegalStateException}.
   *
   * @return the engine's counters, under their column names in {@code engine.csv}
   * @throws CancellationException if the calling thread is interrupted, which it then still is
   */
  public Map<String, Long> run(Model model) {
    Control control = new Control(until);
    EngineReport report =
        engine.run(
            model, new Parallelism(threads, partitions.orElse(threads), false, tuning), control);
    if (control.isInterrupted() && report.nextTime() < control.stop()) {
      throw new CancellationException("the run was interrupted at time " + report.nextTime());
    }
    Map<String, Long> counts = new LinkedHashMap<>();
    for (Counter counter : Counter.values()) counts.put(counter.column(), report.count(counter));
    return Collections.unmodifiableMap(counts);
  }

  private static int positive(String what, int count) {
    if (count < 1) throw new IllegalArgumentException("there must be at least one of " + what);
    return count;
  }
}
