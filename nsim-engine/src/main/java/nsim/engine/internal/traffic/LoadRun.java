package nsim.engine.internal.traffic;

import nsim.engine.internal.Network;
import nsim.engine.internal.Outcome;
import nsim.engine.internal.RunOptions;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.stats.Detail;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.Control;
import nsim.engine.pdes.internal.EngineReport;

/** One simulation of synthetic traffic at one offered load. */
public final class LoadRun {
  /** A backlog that grows by a smaller share of the packets made is not taken for saturation. */
  private static final double TOLERATED_SHORTFALL = 0.005;

  private static final double STANDARD_DEVIATIONS = 4;

  private final Machine machine;
  private final MeasuringPeriod schedule;
  private final double load;
  private final RunOptions options;
  private final Sources sources;
  private final long until;
  private final Control control;

  /** The schedule says when to stop, so the options' stopping time is not read. */
  public LoadRun(
      Machine machine,
      Destinations destinations,
      MeasuringPeriod schedule,
      double load,
      RunOptions options) {
    this.machine = machine;
    this.schedule = schedule;
    this.load = load;
    this.options = options;
    sources = new Sources(machine, destinations, schedule, load, options.seed());
    until = sources.measured() == 0 ? schedule.end() : schedule.deadline();
    control = new Control(until);
  }

  /** Lets another thread watch or interrupt the run. */
  public Control control() {
    return control;
  }

  public LoadResult run() {
    Network network = new Network(machine, sources, options, until, Detail.NONE);
    EngineReport engine = options.engine().run(network, options.parallelism(), control);
    Tally tally = sources.total();
    long arrived = tally.latencies.count();
    long undelivered = sources.measured() - arrived;
    boolean saturated = undelivered > 0 || fellBehind(tally);
    sources.addUndelivered(tally);
    return new LoadResult(
        outcome(engine, undelivered),
        load,
        tally.accepted
            * Sources.packetTime(machine)
            / schedule.length()
            / machine.fabric().usable().liveNodes(),
        tally.latencies,
        (double) tally.hops / Math.max(1, arrived),
        arrived,
        undelivered,
        saturated,
        engine);
  }

  /** Sources never run dry, so a network with nothing left to do is stuck. */
  private Outcome outcome(EngineReport engine, long undelivered) {
    if (engine.nextTime() < control.stop()) return Outcome.INTERRUPTED;
    return engine.nextTime() == Time.NEVER && undelivered > 0 ? Outcome.DEADLOCK : Outcome.FINISHED;
  }

  /**
   * Tells whether the packets under way grew in number by more than chance explains, or the filling
   * of the network after a short warm-up. Their usual number follows from Little's law.
   */
  private boolean fellBehind(Tally tally) {
    double made = (double) sources.measured();
    double rate = made / schedule.length();
    double chance = STANDARD_DEVIATIONS * Math.sqrt(2 * rate * tally.latencies.mean());
    double filling = rate * Math.max(0, schedule.crossing() - schedule.start());
    return made - tally.accepted > TOLERATED_SHORTFALL * made + chance + filling;
  }
}
