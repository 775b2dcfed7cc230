package nsim.engine.pdes.internal;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.LongAdder;
import nsim.engine.pdes.Model;
import nsim.engine.pdes.Time;

/**
 * What all synchronisation protocols work with: the model, the partition that owns each process,
 * the worker threads and the counters.
 */
public final class Kernel {
  private final Model model;
  private final SendCheck sendCheck;
  private final Parallelism parallelism;
  private final Control control;
  private final Workers workers;
  private final int[] owners;
  private final long[] times;
  private final LoadBalance balance;
  private final Map<Counter, LongAdder> counters = new EnumMap<>(Counter.class);

  /** Counted apart, since atomic additions would be much of the cost of a small round. */
  private long rounds;

  private long criticalPathEvents;

  public Kernel(
      Model model,
      SendCheck sendCheck,
      Parallelism parallelism,
      Control control,
      Workers workers,
      int[] owners) {
    this.model = model;
    this.sendCheck = sendCheck;
    this.parallelism = parallelism;
    this.control = control;
    this.workers = workers;
    this.owners = owners;
    balance = new LoadBalance(parallelism.partitions());
    times = new long[model.processes()];
    Arrays.setAll(times, model::firstTime);
    for (Counter counter : Counter.values()) counters.put(counter, new LongAdder());
  }

  public Model model() {
    return model;
  }

  public SendCheck sendCheck() {
    return sendCheck;
  }

  public int partitions() {
    return parallelism.partitions();
  }

  public Tuning tuning() {
    return parallelism.tuning();
  }

  public Control control() {
    return control;
  }

  public Workers workers() {
    return workers;
  }

  /** Each process's partition. It changes only between one protocol instance and the next. */
  public int[] owners() {
    return owners;
  }

  /**
   * The time at which each process is next due, as it last reported. Only the partition that owns a
   * process may touch its element.
   */
  public long[] times() {
    return times;
  }

  /** The earliest time at which an event at this time could affect another process. */
  public long afterLookahead(long time) {
    return Time.afterOrNever(time, model.lookahead());
  }

  /** Returns a time plus this many lookaheads, or {@link Time#NEVER} if the sum overflows. */
  public long afterLookaheads(long time, long count) {
    return model.lookahead() > Time.NEVER / count
        ? Time.NEVER
        : Time.afterOrNever(time, count * model.lookahead());
  }

  /** Adds to a counter. Any thread may call it. */
  public void count(Counter counter, long amount) {
    adder(counter).add(amount);
  }

  /**
   * Takes the events of the round's busiest partition. Only the coordinating thread may call it.
   */
  void countRound(long busiestEvents) {
    rounds++;
    criticalPathEvents += busiestEvents;
  }

  /**
   * Counts events that a partition has run at about a time, to measure the load's balance. Only the
   * thread that runs the partition may call it.
   */
  public void worked(int partition, long time, long events) {
    balance.add(partition, time, events);
  }

  /** Raises a counter that holds a maximum. Only the coordinating thread may call it. */
  public void raise(Counter counter, long value) {
    count(counter, Math.max(0, value - adder(counter).sum()));
  }

  private LongAdder adder(Counter counter) {
    return Objects.requireNonNull(counters.get(counter));
  }

  /** Returns the run's statistics. The protocol must have been released first. */
  public EngineReport report() {
    Map<Counter, Long> counts = new EnumMap<>(Counter.class);
    counters.forEach((counter, adder) -> counts.put(counter, adder.sum()));
    counts.merge(Counter.ROUNDS, rounds, Long::sum);
    counts.put(Counter.CRITICAL_PATH_EVENTS, criticalPathEvents);
    counts.put(Counter.BUSIEST_EVENTS, balance.busiestEvents());
    long next = Arrays.stream(times).min().orElse(Time.NEVER);
    return new EngineReport(
        parallelism.threads(), partitions(), next, workers.waitingShare(), counts);
  }
}
