package nsim.engine.pdes.internal.partitioning;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.random.RandomGenerator;

/**
 * A steady-state genetic algorithm that looks for a cheaper mapping, starting from the present one.
 * A gene is the partition of one small area of processes, which keeps the search short however
 * large the model is.
 */
final class GeneticSearch {
  private static final int GENES_A_PARTITION = 16;
  private static final int POPULATION = 16;
  private static final int LEAST_CHILDREN = 64;
  private static final int MOST_CHILDREN_A_GENE = 32;

  /** The search's budget: about this many additions for each event that was measured. */
  private static final int STEPS_AN_EVENT = 32;

  /** Small charges that decide between mappings whose busiest partitions are alike. */
  private static final double UNEVENNESS_COST = 0.5;

  private static final double MOVING_COST = 0.02;

  private record Flow(int from, int to, long inputs) {}

  private final int partitions;
  private final RandomGenerator random;
  private final long[] events;
  private final int[] present;
  private final Flow[] flows;
  private final int[][] population = new int[POPULATION][];
  private final double[] costs = new double[POPULATION];
  private final long[] loads;

  private GeneticSearch(
      long[] events, int[] present, Flow[] flows, int partitions, RandomGenerator random) {
    this.events = events;
    this.present = present;
    this.flows = flows;
    this.partitions = partitions;
    this.random = random;
    loads = new long[partitions];
  }

  /** Returns each process's partition in the best mapping found. */
  static int[] owners(Load load, int[] owners, int partitions, RandomGenerator random) {
    int count = Math.min(owners.length, GENES_A_PARTITION * partitions);
    int[] genes = load.areas(count);
    Flow[] flows = flowsBetween(load, genes, count);
    long children = STEPS_AN_EVENT * load.total() / (count + flows.length);
    int[] best =
        new GeneticSearch(
                load.eventsBy(genes, count),
                usualOwners(owners, genes, count),
                flows,
                partitions,
                random)
            .evolve(
                Math.clamp(
                    children, LEAST_CHILDREN, LEAST_CHILDREN + MOST_CHILDREN_A_GENE * count));
    return Arrays.stream(genes).map(gene -> best[gene]).toArray();
  }

  private static Flow[] flowsBetween(Load load, int[] genes, long count) {
    Map<Long, Long> sums = new TreeMap<>();
    load.forEachFlow(
        (source, target, inputs) -> {
          int low = Math.min(genes[source], genes[target]);
          int high = Math.max(genes[source], genes[target]);
          if (low != high) sums.merge(low * count + high, (long) inputs, Long::sum);
        });
    return sums.entrySet().stream()
        .map(
            sum ->
                new Flow(
                    (int) (sum.getKey() / count), (int) (sum.getKey() % count), sum.getValue()))
        .toArray(Flow[]::new);
  }

  /** The owner of most of each gene's processes, by Boyer and Moore's majority vote. */
  private static int[] usualOwners(int[] owners, int[] genes, int count) {
    int[] usual = new int[count];
    int[] lead = new int[count];
    for (int process = 0; process < owners.length; process++) {
      int gene = genes[process];
      if (lead[gene] == 0) usual[gene] = owners[process];
      lead[gene] += usual[gene] == owners[process] ? 1 : -1;
    }
    return usual;
  }

  private int[] evolve(int children) {
    Arrays.fill(population, present);
    Arrays.fill(costs, cost(present));
    for (int born = 0; born < children; born++) {
      int[] child = cross(population[select()], population[select()]);
      do {
        mutate(child);
      } while (random.nextInt(3) == 0);
      double cost = cost(child);
      int worst = extreme(1);
      if (cost < costs[worst]) {
        population[worst] = child;
        costs[worst] = cost;
      }
    }
    return population[extreme(-1)];
  }

  /** Selects a parent by a tournament of two. */
  private int select() {
    int one = random.nextInt(POPULATION);
    int other = random.nextInt(POPULATION);
    return costs[one] <= costs[other] ? one : other;
  }

  /** Returns the most costly mapping for a sign of 1, and the cheapest for -1. */
  private int extreme(int sign) {
    int found = 0;
    for (int index = 1; index < POPULATION; index++) {
      if (sign * costs[index] > sign * costs[found]) found = index;
    }
    return found;
  }

  private int[] cross(int[] mother, int[] father) {
    int[] child = mother.clone();
    int from = random.nextInt(child.length);
    System.arraycopy(father, from, child, from, random.nextInt(child.length - from + 1));
    return child;
  }

  /**
   * Moves a gene to the partition of one that it communicates with, or to the less loaded of two
   * partitions.
   */
  private void mutate(int[] child) {
    if (flows.length > 0 && random.nextBoolean()) {
      Flow flow = flows[random.nextInt(flows.length)];
      if (random.nextBoolean()) child[flow.from()] = child[flow.to()];
      else child[flow.to()] = child[flow.from()];
    } else {
      int one = random.nextInt(partitions);
      int other = random.nextInt(partitions);
      child[random.nextInt(child.length)] = loads[one] <= loads[other] ? one : other;
    }
  }

  /**
   * Returns a mapping's cost. It also stores the partitions' loads, which guide the next mutation.
   */
  private double cost(int[] mapping) {
    Arrays.fill(loads, 0);
    double moved = 0;
    for (int gene = 0; gene < mapping.length; gene++) {
      loads[mapping[gene]] += events[gene];
      if (mapping[gene] != present[gene]) moved += (double) events[gene];
    }
    long crossing = 0;
    for (Flow flow : flows) {
      if (mapping[flow.from()] != mapping[flow.to()]) crossing += flow.inputs();
    }
    long busiest = 0;
    double squares = 0;
    for (long load : loads) {
      busiest = Math.max(busiest, load);
      squares += (double) load * (double) load;
    }
    return Load.cost(busiest, crossing, partitions)
        + UNEVENNESS_COST * Math.sqrt(squares / partitions)
        + MOVING_COST * moved / partitions;
  }
}
