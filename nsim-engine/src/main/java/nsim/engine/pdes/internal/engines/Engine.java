package nsim.engine.pdes.internal.engines;

import java.util.function.Function;
import nsim.engine.pdes.Model;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.Control;
import nsim.engine.pdes.internal.EngineReport;
import nsim.engine.pdes.internal.Kernel;
import nsim.engine.pdes.internal.Labels;
import nsim.engine.pdes.internal.Parallelism;
import nsim.engine.pdes.internal.Pauses;
import nsim.engine.pdes.internal.Protocol;
import nsim.engine.pdes.internal.SendCheck;
import nsim.engine.pdes.internal.Workers;
import nsim.engine.pdes.internal.conservative.ElasticWindow;
import nsim.engine.pdes.internal.conservative.MovingWindow;
import nsim.engine.pdes.internal.conservative.NullMessage;
import nsim.engine.pdes.internal.conservative.Query;
import nsim.engine.pdes.internal.conservative.ReadAhead;
import nsim.engine.pdes.internal.conservative.Sequential;
import nsim.engine.pdes.internal.conservative.SpeculativeNull;
import nsim.engine.pdes.internal.conservative.TimeBuckets;
import nsim.engine.pdes.internal.conservative.TimeDriven;
import nsim.engine.pdes.internal.conservative.Window;
import nsim.engine.pdes.internal.optimistic.BreathingSpaceTimeBuckets;
import nsim.engine.pdes.internal.optimistic.BreathingTimeBuckets;
import nsim.engine.pdes.internal.optimistic.Hybrid;
import nsim.engine.pdes.internal.optimistic.TimeWarp;
import nsim.engine.pdes.internal.partitioning.Remapping;
import nsim.engine.pdes.internal.partitioning.StaticOwners;

/** The values of {@code --engine}, and the running of a model under each. */
public enum Engine {
  SEQUENTIAL("one thread and one queue in strict time order: the reference", Sequential::new),
  WINDOW("windows of the lookahead that skip idle time; the default", Window::new),
  TIME_DRIVEN("all processes take each timestamp together", TimeDriven::new),
  TIME_BUCKETS("fixed windows of the least delay", TimeBuckets::new),
  MOVING_WINDOW(
      "a window for each process, by its distance from others' events", MovingWindow::new),
  NULL_MESSAGE("no barrier; partitions announce their clocks", NullMessage::new),
  QUERY("no barrier; a blocked partition asks upstream", Query::new),
  SPECULATIVE_NULL("queries, and null messages at predicted times", SpeculativeNull::new),
  READ_AHEAD("rehearses to find the first crossing input, and meets there", ReadAhead::new),
  BTB("breathing time buckets: speculates up to one event horizon", BreathingTimeBuckets::new),
  BSTB("breathing space-time buckets: a horizon for each process", BreathingSpaceTimeBuckets::new),
  TIME_WARP("speculates freely, with anti-messages", TimeWarp::new),
  HYBRID("Time Warp inside a partition, HLA time management between them", Hybrid::new);

  private final String summary;

  @SuppressWarnings("ImmutableEnumChecker") // A constructor reference has no state.
  private final Function<Kernel, Protocol> protocols;

  Engine(String summary, Function<Kernel, Protocol> protocols) {
    this.summary = summary;
    this.protocols = protocols;
  }

  public String label() {
    return Labels.of(this);
  }

  public String summary() {
    return summary;
  }

  public boolean isOptimistic() {
    return compareTo(BTB) >= 0;
  }

  public EngineReport run(Model model, Parallelism parallelism, Control control) {
    return run(model, parallelism, control, Pauses.NONE);
  }

  public EngineReport run(Model model, Parallelism asked, Control control, Pauses pauses) {
    SendCheck sendCheck = new SendCheck(model, asked.tuning());
    if (asked.tuning().check() && !isOptimistic()) {
      throw new IllegalArgumentException(
          "checking undoes steps, so it needs an optimistic engine, not " + label());
    }
    Parallelism parallelism = asked.fit(this == SEQUENTIAL ? 1 : model.processes());
    int[] owners =
        StaticOwners.of(parallelism.tuning().partitioning(), model, parallelism.partitions());
    return Workers.onWorkerThread(
        control,
        () -> {
          try (Workers workers = new Workers(parallelism)) {
            Remapping remapping = Remapping.of(model, parallelism);
            return drive(
                new Kernel(remapping.model(), sendCheck, parallelism, control, workers, owners),
                pauses,
                remapping,
                this == WINDOW && parallelism.elastic()
                    ? kernel -> new ElasticWindow(kernel, parallelism.alwaysShare())
                    : protocols);
          }
        });
  }

  static EngineReport drive(
      Kernel kernel, Pauses pauses, Remapping remapping, Function<Kernel, Protocol> protocols) {
    Control control = kernel.control();
    Protocol protocol = protocols.apply(kernel);
    long pause = 0;
    long callersPause = 0;
    long mappersPause = 0;
    long next = 0;
    while (next != Time.NEVER && pause < control.stop() && !control.isInterrupted()) {
      if (pause == callersPause) callersPause = pauses.pausedBefore(pause, next);
      if (pause == mappersPause) {
        if (remapping.remap(kernel, protocol, next)) protocol = protocols.apply(kernel);
        mappersPause = remapping.nextPause(Math.max(pause, next));
      }
      pause = Math.min(callersPause, mappersPause);
      control.pauseBefore(pause);
      next = protocol.run();
    }
    control.pauseBefore(Time.NEVER);
    protocol.release();
    return kernel.report();
  }
}
