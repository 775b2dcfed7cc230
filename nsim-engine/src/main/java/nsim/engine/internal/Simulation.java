package nsim.engine.internal;

import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Function;
import nsim.engine.internal.diagnostics.Running;
import nsim.engine.internal.job.Job;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.Placement;
import nsim.engine.internal.nic.LongMessages;
import nsim.engine.internal.rank.coroutine.Coroutine;
import nsim.engine.internal.stats.Detail;
import nsim.engine.internal.stats.Listener;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.Control;
import nsim.engine.pdes.internal.EngineReport;
import nsim.engine.pdes.internal.cluster.Peers;
import nsim.engine.pdes.internal.cluster.Transport;
import nsim.engine.pdes.internal.engines.ClusterEngine;
import nsim.mgen.MgenProgram;
import nsim.mgen.Parameters;
import org.jspecify.annotations.Nullable;

/** One run of a program on a machine. */
public final class Simulation {
  private final Machine machine;
  private final Job job;
  private final RunOptions options;
  private final Control control;
  private volatile @Nullable LongMessages longMessages;

  public Simulation(
      Machine machine,
      Placement placement,
      Callable<? extends MgenProgram> programs,
      Parameters parameters,
      RunOptions options) {
    this(
        machine,
        placement,
        programs,
        parameters,
        options,
        Coroutine.withOwnThread(Coroutine.fastest()));
  }

  public Simulation(
      Machine machine,
      Placement placement,
      Callable<? extends MgenProgram> programs,
      Parameters parameters,
      RunOptions options,
      Function<Runnable, Coroutine> coroutines) {
    this(
        machine,
        new Job(machine, placement, programs, parameters, options.seed(), coroutines),
        options);
  }

  Simulation(Machine machine, Job job, RunOptions options) {
    this.machine = machine;
    this.job = job;
    this.options = options;
    control = new Control(options.until());
  }

  /** Lets another thread watch or interrupt the run. */
  public Control control() {
    return control;
  }

  /** Lets another thread see which ranks keep the run from going on. */
  public List<Running> running() {
    return job.running();
  }

  /** Lets another thread see how many packets so far an approximate run would have bundled. */
  public long packetsWorthBundling() {
    LongMessages sent = longMessages;
    return sent == null || machine.bundling().isOn() ? 0 : sent.packets();
  }

  public RunResult run() {
    return run(Detail.NONE, Listener.NONE, Peers.ALONE);
  }

  /** Runs this process's share, handing the details asked for to a listener as they are known. */
  public RunResult run(Detail detail, Listener listener, Peers peers) {
    Network network = new Network(machine, job, options, options.until(), detail);
    longMessages = network.longMessages();
    Observation observation = new Observation(job, network, detail, listener, peers);
    EngineReport engine =
        peers instanceof Transport transport
            ? ClusterEngine.run(
                network,
                options.parallelism(),
                control,
                observation,
                transport,
                job.shareAmong(peers))
            : options.engine().run(network, options.parallelism(), control, observation);
    job.conclude();
    Outcome outcome = outcome(engine, network, peers);
    long end =
        switch (outcome) {
          case FINISHED, DEADLOCK -> Math.min(job.lastActivity(), options.until());
          case STOPPED -> options.until();
          case FAILED -> job.failure().orElseThrow().time();
          case INTERRUPTED -> engine.nextTime();
        };
    return new RunResult(
        machine, outcome, end, job, network, engine, observation.finish(end), peers);
  }

  private Outcome outcome(EngineReport engine, Network network, Peers peers) {
    if (job.failure().isPresent()) return Outcome.FAILED;
    if (engine.nextTime() < control.stop()) return Outcome.INTERRUPTED;
    if (engine.nextTime() != Time.NEVER) return Outcome.STOPPED;
    return job.unfinishedRanks() == 0 && peers.sum(network.heldPackets()) == 0
        ? Outcome.FINISHED
        : Outcome.DEADLOCK;
  }
}
