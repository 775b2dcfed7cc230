package nsim.engine.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import nsim.engine.internal.job.Job;
import nsim.engine.internal.machine.Catalogue;
import nsim.engine.internal.machine.Entry;
import nsim.engine.internal.machine.Fabric;
import nsim.engine.internal.machine.Failures;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.MachineReader;
import nsim.engine.internal.machine.ProcessMap;
import nsim.engine.internal.placement.PlacementRequest;
import nsim.engine.internal.placement.PlacementRule;
import nsim.engine.internal.placement.Policies;
import nsim.engine.internal.rank.coroutine.Coroutine;
import nsim.engine.internal.stats.LinkUsage;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.Parallelism;
import nsim.engine.pdes.internal.engines.Engine;
import nsim.mgen.Mgen;
import nsim.mgen.MgenProgram;
import nsim.mgen.internal.ParameterValues;
import nsim.routing.Routing;
import nsim.topology.Topology;
import nsim.topology.internal.rails.Cabling;

/** Runs a program on a machine given as key=value pairs. */
final class Scenario {
  /** Round numbers: a byte takes 1 ns, a cable 10 ns, a router 5 ns, and software nothing. */
  private static final String ROUND_NUMBERS =
      "topology.kind=mesh topology.shape=4 link.bandwidth=1GB/s link.latency=10ns"
          + " router.routing-time=5ns router.vc-allocation-time=0 router.switch-allocation-time=0"
          + " router.switch-latency=0 router.virtual-channels=1 packet.mtu=100B mpi.overhead=0"
          + " mpi.zero-copy=true node.memory-bandwidth=10GB/s";

  private static final Catalogue CATALOGUE = Catalogue.load(Scenario.class.getClassLoader());

  private Machine machine;
  private RunOptions options =
      new RunOptions(Engine.WINDOW, new Parallelism(1, 1, true), 1, Time.NEVER);
  private Function<Runnable, Coroutine> coroutines = Coroutine.fastest();

  private PlacementRequest placement =
      new PlacementRequest(
          PlacementRule.policy(Policies.BLOCK), Optional.empty(), OptionalInt.empty());

  private Scenario(Machine machine) {
    this.machine = machine;
  }

  /** A line of four nodes with round numbers, changed by the pairs given. */
  static Scenario on(String changes, Object... arguments) {
    List<Entry> entries = new ArrayList<>();
    for (String pair : (ROUND_NUMBERS + " " + changes.formatted(arguments)).strip().split(" +")) {
      entries.add(new Entry(pair.split("=")[0], pair.substring(pair.indexOf('=') + 1), pair));
    }
    return new Scenario(MachineReader.read("test", entries, CATALOGUE));
  }

  Scenario network(Topology topology, Routing routing) {
    Fabric fabric =
        new Fabric(Cabling.plain(topology, machine.node().nics()), machine.links(), Failures.NONE);
    machine =
        new Machine(
            topology,
            fabric,
            new ProcessMap(topology, fabric),
            routing,
            machine.router(),
            machine.packets(),
            machine.node(),
            machine.mpi(),
            machine.bundling(),
            machine.resolved(),
            Map.of(),
            List.of());
    return this;
  }

  Scenario routing(Routing routing) {
    machine = machine.withRouting(routing);
    return this;
  }

  Scenario approximate() {
    machine = machine.approximated();
    return this;
  }

  Scenario engine(Engine engine, Parallelism parallelism) {
    options = new RunOptions(engine, parallelism, options.seed(), options.until());
    return this;
  }

  Scenario placed(String policy, int ranks) {
    placement =
        new PlacementRequest(PlacementRule.policy(policy), Optional.empty(), OptionalInt.of(ranks));
    return this;
  }

  Scenario untilPicos(long until) {
    options = new RunOptions(options.engine(), options.parallelism(), options.seed(), until);
    return this;
  }

  Scenario coroutines(Function<Runnable, Coroutine> kind) {
    coroutines = kind;
    return this;
  }

  Machine machine() {
    return machine;
  }

  RunResult run(MgenProgram program) {
    Job job =
        new Job(
            machine,
            placement.place(machine, OptionalInt.empty(), 1),
            () -> program,
            new ParameterValues(Map.of()),
            options.seed(),
            coroutines);
    return new Simulation(machine, job, options).run();
  }

  /** Runs a program that must finish; an assertion that fails in a rank fails the test. */
  RunResult finish(MgenProgram program) {
    RunResult result = run(program);
    result
        .job()
        .failure()
        .ifPresent(
            failure -> {
              throw new AssertionError("rank " + failure.rank() + " threw", failure.thrown());
            });
    assertThat(result.outcome()).isEqualTo(Outcome.FINISHED);
    return result;
  }

  /** One message of a fixed schedule, sent at a time in nanoseconds. */
  record Flow(int source, int destination, long bytes, long at) {}

  /** Sends each source's flows in order, and returns every flow's arrival in nanoseconds. */
  List<Double> arrivals(Flow... flows) {
    Double[] arrivals = new Double[flows.length];
    finish(schedule(flows, arrivals));
    return List.of(arrivals);
  }

  /** The times are right for a rank that receives only after its last send has started. */
  static MgenProgram schedule(Flow[] flows, Double[] arrivals) {
    return mgen -> {
      for (int tag = 0; tag < flows.length; tag++) {
        if (flows[tag].source() != mgen.rank()) continue;
        mgen.computeNanos(Math.max(0, flows[tag].at() - mgen.nowNanos()));
        mgen.isend(flows[tag].destination(), flows[tag].bytes(), tag);
      }
      for (Flow flow : flows) {
        if (flow.destination() == mgen.rank()) {
          arrivals[mgen.recv(Mgen.ANY_SOURCE, Mgen.ANY_TAG).tag()] = mgen.nowNanos();
        }
      }
    };
  }

  static List<LinkUsage> links(RunResult result) {
    DistributedRows<LinkUsage> rows = result.links();
    return IntStream.range(0, rows.keys()).mapToObj(rows.here()).flatMap(List::stream).toList();
  }

  static List<Double> finishNanos(RunResult result) {
    return result.job().ranks().times(result.end()).map(rank -> rank.finish() / 1000.0).toList();
  }
}
