package nsim.engine.internal.mapping;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.Placement;
import nsim.engine.internal.placement.Allocation;
import nsim.engine.internal.placement.JobNodes;
import nsim.engine.internal.placement.Policies;
import nsim.engine.internal.placement.Tiling;
import nsim.mgen.internal.text.Values;

/**
 * Proposes rank maps for some traffic. It drafts them by tiling and by bisection, shortens their
 * routes, and then relieves their busiest links. Its work is counted in steps and not in seconds,
 * so a seed gives the same maps on every host.
 */
public final class MapSearch {
  private static final int TILINGS = 4;
  private static final int MOST_BISECTIONS = 16;

  /**
   * A small job is given the work of a larger one, up to so many ranks, since that costs little.
   */
  private static final int AMPLE_RANKS = 4096;

  /** The edges that annealing looks at, for each rank and each simulation of the budget. */
  private static final int EDGES_BY_DISTANCE = 600;

  private static final int EDGES_BY_LOAD = 30;

  /** First temperatures. Above the highest, annealing loses the order that a draft has. */
  private static final double COOL = 0.05;

  private static final double WARM = 0.1;
  private static final double HOT = 0.25;

  /** A map that is so many times worse than the best, by both costs, is not worth a simulation. */
  private static final double HOPELESS = 1.5;

  /**
   * A map to be simulated.
   *
   * @param method how it was found, for people
   * @param nodes each rank's, by its number in the machine
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  public record Proposal(String method, int[] nodes) implements Serializable {}

  @SuppressWarnings("ArrayRecordComponent") // The same.
  private record Draft(String method, int[] map, double hopBytes, double load) {}

  private final RankTraffic traffic;
  private final WeightedGraph graph;
  private final JobNodes nodes;
  private final Routes routes;
  private final int perNode;
  private final SplittableRandom random;
  private final Consumer<String> progress;
  private final BooleanSupplier stopped;
  private final List<Draft> drafts = new ArrayList<>();

  private MapSearch(
      RankTraffic traffic, Machine machine, JobNodes nodes, long seed, Watcher watcher) {
    this.traffic = traffic;
    this.nodes = nodes;
    graph = traffic.graph();
    routes = new Routes(machine, nodes);
    perNode = machine.node().ranks();
    random = new SplittableRandom(seed);
    progress = watcher.progress();
    stopped = watcher.stopped();
  }

  /** Is told each step as it begins, and may cut the search short. */
  public record Watcher(Consumer<String> progress, BooleanSupplier stopped) {}

  /**
   * Returns maps that differ from the start and from each other, the most promising first.
   *
   * @param budget roughly how many simulations of a short program the search may cost
   */
  public static List<Proposal> propose(
      RankTraffic traffic,
      Machine machine,
      Optional<Allocation> job,
      Placement start,
      int budget,
      long seed,
      Watcher watcher) {
    if (traffic.isEmpty()) return List.of();
    JobNodes nodes = new JobNodes(machine, job);
    int[] indexOf = new int[machine.topology().nodes()];
    for (int index = 0; index < nodes.size(); index++) indexOf[nodes.node(index)] = index;
    Function<Placement, int[]> asMap =
        placement ->
            IntStream.range(0, start.ranks())
                .map(rank -> indexOf[placement.nodeOf(rank)])
                .toArray();
    Placement block =
        Policies.place(Policies.BLOCK, machine, job, OptionalInt.of(start.ranks()), seed);
    return new MapSearch(traffic, machine, nodes, seed, watcher)
        .search(asMap.apply(start), asMap.apply(block), budget);
  }

  private List<Proposal> search(int[] first, int[] block, int budget) {
    long ranks = first.length;
    long work = budget * Math.max(ranks, Math.min(ranks * ranks / 64, AMPLE_RANKS));
    Draft start = add("start", first);
    // Collectives are written for ranks in order, which may tell in their phases and not their
    // sums.
    add(Policies.BLOCK, block);
    TrafficGrid grid = TrafficGrid.of(graph, random);
    progress.accept("trying tilings of the grid " + Values.formatShape(grid.sides()));
    for (int[] cells : Tiling.best(nodes, perNode, grid.sides(), grid.crossing(graph), TILINGS)) {
      add("tiling", Arrays.stream(grid.cells()).map(cell -> cells[cell]).toArray());
    }
    progress.accept("bisecting the traffic");
    Draft bisected = bisect(first, grid, Math.clamp(work / 12 / ranks, 1, MOST_BISECTIONS));
    progress.accept("shortening the routes");
    shorten(best(Draft::hopBytes).getFirst(), work / 3, WARM);
    shorten(bisected, work * 2 / 3, HOT);
    progress.accept("relieving the busiest links");
    for (Draft draft : ranked().stream().limit(2).toList()) {
      MapCost loads = new LinkLoads(traffic, graph, routes, draft.map());
      add(
          draft.method() + ", balanced",
          new Annealing(graph, loads, random).run(EDGES_BY_LOAD * work / 2, COOL, stopped));
    }
    return ranked().stream()
        .filter(draft -> !draft.equals(start))
        .map(
            draft ->
                new Proposal(draft.method(), Arrays.stream(draft.map()).map(nodes::node).toArray()))
        .toList();
  }

  /** Onto the nodes of the start, and also onto a compact set if the job has nodes to spare. */
  private Draft bisect(int[] start, TrafficGrid grid, int tries) {
    int[] asStarted = new int[nodes.size()];
    for (int node : start) asStarted[node]++;
    List<int[]> fillings = new ArrayList<>(List.of(asStarted));
    int[] compact = Domain.compact(nodes, start.length, perNode);
    if (Math.ceilDiv(start.length, perNode) < nodes.size() && !Arrays.equals(compact, asStarted)) {
      fillings.add(compact);
    }
    RecursiveBisection bisection = new RecursiveBisection(graph, grid, nodes, random);
    int[] best =
        fillings.stream()
            .map(ranksOn -> Domain.of(nodes, ranksOn))
            .flatMap(
                whole ->
                    IntStream.range(0, tries)
                        .takeWhile(done -> done == 0 || !stopped.getAsBoolean())
                        .mapToObj(_ -> bisection.map(whole)))
            .min(Comparator.comparingDouble(map -> new HopBytes(graph, nodes, map).total()))
            .orElseThrow();
    return add("bisection", best);
  }

  private void shorten(Draft draft, long work, double heat) {
    MapCost distances = new HopBytes(graph, nodes, draft.map());
    add(
        draft.method() + ", annealed",
        new Annealing(graph, distances, random).run(EDGES_BY_DISTANCE * work, heat, stopped));
  }

  /** Returns the earlier draft, if one has the same map. */
  private Draft add(String method, int[] map) {
    for (Draft earlier : drafts) {
      if (Arrays.equals(earlier.map(), map)) return earlier;
    }
    drafts.add(
        new Draft(
            method,
            map,
            new HopBytes(graph, nodes, map).total(),
            new LinkLoads(traffic, graph, routes, map).norm()));
    return drafts.getLast();
  }

  private List<Draft> best(ToDoubleFunction<Draft> cost) {
    return drafts.stream().sorted(Comparator.comparingDouble(cost)).toList();
  }

  /** Only simulation tells which cost matters more, so the best by each take turns. */
  private List<Draft> ranked() {
    List<Draft> byLoad = best(Draft::load);
    List<Draft> byDistance = best(Draft::hopBytes);
    return IntStream.range(0, drafts.size())
        .boxed()
        .flatMap(at -> Stream.of(byLoad.get(at), byDistance.get(at)))
        .distinct()
        .filter(
            draft ->
                draft.load() <= HOPELESS * byLoad.getFirst().load()
                    || draft.hopBytes() <= HOPELESS * byDistance.getFirst().hopBytes())
        .toList();
  }
}
