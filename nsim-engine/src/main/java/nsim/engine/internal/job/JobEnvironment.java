package nsim.engine.internal.job;

import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.Placement;
import nsim.engine.internal.placement.Allocation;
import nsim.engine.pdes.Randomness;
import nsim.mgen.internal.Environment;
import nsim.mgen.internal.Members;
import nsim.mgen.internal.collective.CollectiveSettings;
import nsim.mgen.internal.collective.Layout;
import nsim.mgen.internal.collective.nccl.Graph;
import nsim.mgen.internal.collective.nccl.NcclSettings;
import nsim.topology.Topology;
import org.jspecify.annotations.Nullable;

/** Where a job's ranks sit, their random streams and their shared tables. */
final class JobEnvironment implements Environment {
  /**
   * The indices from which the random streams of ranks and of shared tables are derived. They
   * differ from all that the network uses.
   */
  private static final long RANK_STREAMS = -2;

  private static final long TABLE_STREAMS = -3;

  private final Machine machine;
  private final Placement placement;
  private final long seed;
  private final Members world;
  private final ConcurrentMap<String, Table> tables = new ConcurrentHashMap<>();
  private final ConcurrentMap<Members, Layout> layouts = new ConcurrentHashMap<>();
  private @Nullable IntFunction<int[]> jobCoordinates;

  /**
   * One shared table, made on first use. Each has its own lock, so that the code that makes one
   * table may ask for another.
   */
  private final class Table {
    private volatile @Nullable Object value;

    synchronized Object make(String name, Function<RandomGenerator, ?> maker) {
      Object made = value;
      if (made != null) return made;
      long stream =
          name.chars().asLongStream().reduce(Randomness.at(seed, TABLE_STREAMS), Randomness::at);
      made =
          Objects.requireNonNull(
              maker.apply(new SplittableRandom(stream)), "shared: the table is null");
      value = made;
      return made;
    }
  }

  JobEnvironment(Machine machine, Placement placement, long seed) {
    this.machine = machine;
    this.placement = placement;
    this.seed = seed;
    world = new Members.Range(0, placement.ranks());
  }

  @Override
  public Members world() {
    return world;
  }

  @Override
  public int nodeOf(int rank) {
    return placement.nodeOf(rank);
  }

  @Override
  public int slotOf(int rank) {
    return placement.slotOf(rank);
  }

  @Override
  public Layout layout(Members members) {
    // Unlike computeIfAbsent, get never takes a lock.
    Layout known = layouts.get(members);
    if (known != null) return known;
    return layouts.computeIfAbsent(
        members,
        _ ->
            new Layout(
                members.size(),
                rank -> nodeOf(members.worldRank(rank)),
                jobCoordinates(),
                nodes -> new Graph(nccl(), nodes, rank -> slotOf(members.worldRank(rank)))));
  }

  private NcclSettings nccl() {
    return machine.bundling().isOn() ? collectives().nccl().approximated() : collectives().nccl();
  }

  private synchronized IntFunction<int[]> jobCoordinates() {
    if (jobCoordinates == null) {
      jobCoordinates = Allocation.coordinates(machine.topology(), placement.jobShape());
    }
    return jobCoordinates;
  }

  @Override
  public int[] nodeShape() {
    return machine.topology().nodeShape().clone();
  }

  @Override
  public int[] jobShape() {
    return placement.jobShape().orElseGet(this::nodeShape);
  }

  @Override
  public int[] nodeCoordinates(int node) {
    return machine.topology().nodeCoordinates(node);
  }

  @Override
  public int hops(int fromNode, int toNode) {
    Topology topology = machine.topology();
    return topology.distance(topology.routerOf(fromNode), topology.routerOf(toNode));
  }

  @Override
  public double flops() {
    return machine.node().flops().doubleValue();
  }

  @Override
  public RandomGenerator random(int rank) {
    return new SplittableRandom(Randomness.at(Randomness.at(seed, RANK_STREAMS), rank));
  }

  @Override
  public Object shared(String name, Function<RandomGenerator, ?> maker) {
    Table table = tables.get(name);
    if (table == null) table = tables.computeIfAbsent(name, _ -> new Table());
    Object value = table.value;
    return value == null ? table.make(name, maker) : value;
  }

  @Override
  public CollectiveSettings collectives() {
    return machine.mpi().collectives();
  }
}
