package nsim.engine.internal.mapping;

import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/** Improves a map by simulated annealing, in which pairs of ranks trade their nodes. */
final class Annealing {
  private static final int SAMPLES = 200;
  private static final int STAGES = 40;

  /** From one stage to the next. */
  private static final double COOLING = 0.93;

  private final WeightedGraph traffic;
  private final MapCost cost;
  private final SplittableRandom random;

  /** The ranks in order of their nodes, and each one's place in that order. */
  private final int[] rankAt;

  private final int[] placeOf;

  Annealing(WeightedGraph traffic, MapCost cost, SplittableRandom random) {
    this.traffic = traffic;
    this.cost = cost;
    this.random = random;
    int[] map = cost.map();
    rankAt =
        IntStream.range(0, map.length)
            .boxed()
            .sorted(Comparator.comparingInt(rank -> map[rank]))
            .mapToInt(Integer::intValue)
            .toArray();
    placeOf = new int[map.length];
    for (int place = 0; place < map.length; place++) placeOf[rankAt[place]] = place;
  }

  /**
   * Returns the best map that it has at the end of any stage, or else the first.
   *
   * @param edges how many edges of the traffic to look at, which is its budget
   * @param heat the first temperature, as a share of what a trade typically costs
   */
  int[] run(long edges, double heat, BooleanSupplier stopped) {
    int[] best = cost.map().clone();
    double temperature = heat * typicalRise();
    double change = 0;
    double least = 0;
    for (int stage = 1; stage <= STAGES && !stopped.getAsBoolean(); stage++) {
      for (long left = edges / STAGES; left > 0; ) {
        int one = random.nextInt(rankAt.length);
        int other = partner(one);
        left -= 1 + traffic.degree(one) + traffic.degree(other);
        change += tryTrade(one, other, temperature);
      }
      if (change < least) {
        least = change;
        best = cost.map().clone();
      }
      temperature *= stage < STAGES - 3 ? COOLING : 0;
    }
    return best;
  }

  private double typicalRise() {
    double sum = 0;
    for (int sample = 0; sample < SAMPLES; sample++) {
      int one = random.nextInt(rankAt.length);
      int other = peer(one);
      if (cost.map()[one] != cost.map()[other]) sum += Math.abs(cost.change(one, other));
    }
    return sum / SAMPLES;
  }

  private double tryTrade(int one, int other, double temperature) {
    if (cost.map()[one] == cost.map()[other]) return 0;
    double change = cost.change(one, other);
    if (change > 0 && change >= -temperature * StrictMath.log(random.nextDouble())) return 0;
    cost.trade(one, other);
    int place = placeOf[one];
    placeOf[one] = placeOf[other];
    placeOf[other] = place;
    rankAt[placeOf[one]] = one;
    rankAt[placeOf[other]] = other;
    return change;
  }

  /** A trade is seldom worth it unless it brings a rank near to one of its peers. */
  private int partner(int rank) {
    return switch (random.nextInt(4)) {
      case 0 -> peer(peer(rank));
      case 1 -> beside(rank);
      case 2 -> peer(beside(peer(rank)));
      default -> beside(peer(rank));
    };
  }

  /** The heavier of two that are drawn. */
  private int peer(int rank) {
    if (traffic.degree(rank) == 0) return rank;
    int one = traffic.first(rank) + random.nextInt(traffic.degree(rank));
    int other = traffic.first(rank) + random.nextInt(traffic.degree(rank));
    return traffic.peer(traffic.weight(one) >= traffic.weight(other) ? one : other);
  }

  /** A rank on the same node or on one whose number is near, at any scale up to 64 places. */
  private int beside(int rank) {
    int reach = 1 << random.nextInt(7);
    return rankAt[Math.floorMod(placeOf[rank] + random.nextInt(-reach, reach + 1), rankAt.length)];
  }
}
