package nsim.engine.internal.traffic;

import java.util.function.IntUnaryOperator;
import nsim.engine.internal.machine.Draws;
import nsim.engine.internal.machine.InputException;
import nsim.engine.pdes.Randomness;
import nsim.engine.pdes.internal.Labels;
import nsim.mgen.internal.text.Values;
import nsim.topology.Topology;

/** The values of {@code --pattern}; most are as in Dally and Towles, and in BookSim. */
public enum TrafficPattern {
  UNIFORM("any node, the source included", "random"),
  TRANSPOSE("from x + ky to y + kx, on k x k nodes", "transpose"),
  BITCOMP("from node s to N - 1 - s", "bitcomplement"),
  BIT_REVERSE("the source's bits in reverse", "bitrev"),
  SHUFFLE("the source's bits rotated left by one", "shuffle"),
  TORNADO("each coordinate + ceil(side / 2) - 1", "tornado"),
  NEIGHBOUR("each coordinate + 1", "neighbor"),
  HOT_SPOT("a share of the packets to one node, and the rest uniform", "hotspot"),
  RANDOM_PERMUTATION("one destination for each source, drawn from the seed", "randperm");

  private static final long PERMUTATION_STREAM = -3;

  /** The node that gets more than its share, and the fraction of packets aimed at it. */
  public record HotSpot(int node, double fraction) {}

  private final String summary;
  private final String alias;

  TrafficPattern(String summary, String alias) {
    this.summary = summary;
    this.alias = alias;
  }

  /** Takes BookSim's spellings too. */
  public static TrafficPattern named(String text) {
    String bare = Values.tidy(text).replaceAll("[-_ ]", "");
    for (TrafficPattern pattern : values()) {
      if (bare.equalsIgnoreCase(pattern.alias)
          || bare.equalsIgnoreCase(pattern.label().replace("-", ""))) {
        return pattern;
      }
    }
    return Labels.find(TrafficPattern.class, Values.choice(text, Labels.all(TrafficPattern.class)));
  }

  public String label() {
    return Labels.of(this);
  }

  public String summary() {
    return summary;
  }

  /** Refuses a machine on which the pattern has no meaning. */
  public Destinations on(Topology topology, long seed, HotSpot hot) {
    int nodes = topology.nodes();
    return switch (this) {
      case UNIFORM -> (_, random) -> Draws.below(random, nodes);
      case HOT_SPOT ->
          (_, random) ->
              Draws.fraction(Randomness.at(random, 0)) < hot.fraction()
                  ? hot.node()
                  : Draws.below(random, nodes);
      case TRANSPOSE -> {
        int side = side(nodes);
        yield (source, _) -> source / side + source % side * side;
      }
      case BITCOMP -> (source, _) -> nodes - 1 - source;
      case BIT_REVERSE -> {
        int bits = bits(nodes);
        yield (source, _) -> Integer.reverse(source) >>> (Integer.SIZE - bits);
      }
      case SHUFFLE -> {
        int bits = bits(nodes);
        yield (source, _) -> ((source << 1) | (source >>> (bits - 1))) & (nodes - 1);
      }
      case TORNADO -> shift(topology.nodeShape(), side -> Math.ceilDiv(side, 2) - 1);
      case NEIGHBOUR -> shift(topology.nodeShape(), _ -> 1);
      case RANDOM_PERMUTATION -> permutation(nodes, Randomness.at(seed, PERMUTATION_STREAM));
    };
  }

  private int side(int nodes) {
    int side = (int) Math.sqrt(nodes);
    if (side * side != nodes) throw misfit("a square", nodes, side * side, (side + 1) * (side + 1));
    return side;
  }

  private int bits(int nodes) {
    int below = Integer.highestOneBit(nodes);
    if (below != nodes) throw misfit("a power of two", nodes, below, 2 * below);
    return Integer.numberOfTrailingZeros(nodes);
  }

  private InputException misfit(String need, int nodes, int below, int above) {
    return new InputException(
        "--pattern",
        "%s needs a node count that is %s, such as %d or %d; this machine has %d nodes"
            .formatted(label(), need, below, above, nodes));
  }

  private static Destinations shift(int[] shape, IntUnaryOperator step) {
    return (source, _) -> {
      int destination = 0;
      int stride = 1;
      for (int side : shape) {
        destination += (source / stride + step.applyAsInt(side)) % side * stride;
        stride *= side;
      }
      return destination;
    };
  }

  private static Destinations permutation(int nodes, long stream) {
    int[] destinations = new int[nodes];
    for (int node = 0; node < nodes; node++) {
      int other = Draws.below(Randomness.at(stream, node), node + 1);
      destinations[node] = destinations[other];
      destinations[other] = node;
    }
    return (source, _) -> destinations[source];
  }
}
