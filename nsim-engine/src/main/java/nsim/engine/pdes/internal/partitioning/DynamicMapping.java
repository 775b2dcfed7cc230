package nsim.engine.pdes.internal.partitioning;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import nsim.engine.pdes.Model;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.Counter;
import nsim.engine.pdes.internal.Kernel;
import nsim.engine.pdes.internal.Parallelism;
import nsim.engine.pdes.internal.Protocol;
import nsim.engine.pdes.internal.TrialRun;
import nsim.engine.pdes.internal.Tuning;

/**
 * The dynamic mapping of Nagata and Narita, "Application of reading simulation ahead to Parallel
 * Discrete Event Simulation". A genetic search, which is costly, runs seldom and uses the load that
 * was just measured. If area remapping is asked for, it corrects an imbalance between those
 * searches, using the load that a {@link nsim.engine.pdes.internal.TrialRun} foresees. Periods are
 * counted in events, so remapping costs a fixed share of any run.
 */
final class DynamicMapping implements Remapping {
  private static final int EVENTS_A_PROCESS = 16;
  private static final int PERIODS_BETWEEN_SEARCHES = 4;
  private static final int FIRST_LOOKAHEADS = 4;

  /** Bounds the time between pauses, or a quiet phase would hide the busy one after it. */
  private static final int MOST_LOOKAHEADS = 1024;

  private static final double TOLERATED_IMBALANCE = 1.1;
  private static final double LEAST_GAIN = 0.03;

  private final MeteredModel model;
  private final int partitions;
  private final boolean usesAreas;

  /** Whether to remap even in a very small run, which tests need. */
  private final boolean eager;

  private final SplittableRandom random = new SplittableRandom(0);
  private long periodEvents;
  private long lookaheads = FIRST_LOOKAHEADS;
  private long eventsAtLastPause;
  private long periods;
  private boolean areasMayHelp = true;

  DynamicMapping(Model model, Parallelism parallelism) {
    this.model = new MeteredModel(model);
    partitions = parallelism.partitions();
    usesAreas = parallelism.tuning().partitioning() == Tuning.Partitioning.GENETIC_AND_AREA;
    eager = parallelism.alwaysShare();
    periodEvents = (long) model.processes() * (eager ? 2 : EVENTS_A_PROCESS);
  }

  @Override
  public Model model() {
    return model;
  }

  @Override
  public long nextPause(long time) {
    return model.lookahead() > Time.NEVER / lookaheads
        ? Time.NEVER
        : Time.afterOrNever(time, lookaheads * model.lookahead());
  }

  @Override
  public boolean remap(Kernel kernel, Protocol protocol, long quietUntil) {
    if (!periodIsOver()) return false;
    // An eager run's short periods grow to the usual length.
    periodEvents = Math.min(2 * periodEvents, (long) model.processes() * EVENTS_A_PROCESS);
    Load measured = model.takeLoad();
    int[] owners = kernel.owners();
    int[] chosen = owners;
    if (periods++ % PERIODS_BETWEEN_SEARCHES == 0) {
      chosen = better(measured, owners, GeneticSearch.owners(measured, owners, partitions, random));
      areasMayHelp = true;
    }
    boolean readsAhead =
        usesAreas && areasMayHelp && measured.imbalance(owners, partitions) > TOLERATED_IMBALANCE;
    if (!readsAhead && Arrays.equals(chosen, owners)) return false;
    protocol.release();
    if (readsAhead) {
      Load coming = readAhead(kernel, Math.min(nextPause(quietUntil), kernel.control().stop()));
      int[] areas = coming.areas(partitions);
      chosen = better(coming, chosen, areas);
      areasMayHelp = Arrays.equals(chosen, areas);
    }
    migrate(kernel, chosen);
    return true;
  }

  /** Also steers the time between pauses towards one period. */
  private boolean periodIsOver() {
    long events = model.events();
    long recent = Math.max(1, events - eventsAtLastPause);
    if (events > 0) {
      lookaheads =
          Math.clamp(
              Math.ceilDiv(lookaheads * periodEvents, recent),
              1,
              Math.min(4 * lookaheads, MOST_LOOKAHEADS));
    }
    boolean over = 2 * events >= periodEvents;
    eventsAtLastPause = over ? 0 : events;
    return over;
  }

  /** A gain within the chance variation of the counts is not worth a migration. */
  private int[] better(Load load, int[] incumbent, int[] challenger) {
    double cost = load.cost(incumbent, partitions);
    double margin = eager ? 0 : LEAST_GAIN * cost + 2 * Math.sqrt(cost);
    return load.cost(challenger, partitions) < cost - margin ? challenger : incumbent;
  }

  private Load readAhead(Kernel kernel, long before) {
    int[] heapPlaces = new int[model.processes()];
    List<TrialRun> trialRuns =
        IntStream.range(0, partitions)
            .mapToObj(index -> new TrialRun(kernel, index, heapPlaces))
            .toList();
    for (int process = 0; process < heapPlaces.length; process++) {
      trialRuns.get(kernel.owners()[process]).admit(process);
    }
    kernel
        .workers()
        .runIfWorthSharing(
            index -> trialRuns.get(index).runAhead(before, periodEvents), periodEvents);
    trialRuns.forEach(TrialRun::release);
    return model.takeLoad();
  }

  private static void migrate(Kernel kernel, int[] chosen) {
    int[] owners = kernel.owners();
    long moved =
        IntStream.range(0, owners.length)
            .filter(process -> owners[process] != chosen[process])
            .count();
    System.arraycopy(chosen, 0, owners, 0, owners.length);
    kernel.count(Counter.MIGRATIONS, moved);
    kernel.count(Counter.REMAPPINGS, Math.min(1, moved));
  }
}
