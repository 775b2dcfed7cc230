package nsim.engine.internal.placement;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import nsim.engine.internal.machine.Draws;
import nsim.engine.internal.machine.InputException;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.Placement;
import nsim.engine.internal.machine.UsableNics;
import nsim.engine.pdes.Randomness;
import nsim.mgen.internal.text.Spelling;
import nsim.mgen.internal.text.Values;
import nsim.topology.Topology;
import nsim.topology.internal.grid.Grid;
import nsim.topology.internal.grid.Tofu;

/** The values of {@code --placement}. */
public final class Policies {
  public static final String BLOCK = "block";

  private static final String TILE = "tile";
  private static final String OPTION = "--placement";
  private static final String ROUND_ROBIN = "round-robin";
  private static final String RANDOM = "random";
  private static final String VIRTUAL_TORUS = "virtual-torus";
  private static final List<String> NAMES =
      List.of(BLOCK, ROUND_ROBIN, RANDOM, VIRTUAL_TORUS, TILE);
  private static final long STREAM = -4;

  private Policies() {}

  /** With no allocation the job has the whole machine, and with no count it fills every node. */
  public static Placement place(
      String policy, Machine machine, Optional<Allocation> job, OptionalInt asked, long seed) {
    String name = Values.tidy(policy).toLowerCase(Locale.ROOT);
    Placement placement =
        name.equals(TILE) || name.startsWith(TILE + ":")
            ? TilePolicy.place(name.replaceFirst(TILE + ":?", ""), machine, job, asked)
            : fill(name, machine, job, asked, seed);
    return placement.withOrigin("placement", name);
  }

  private static Placement fill(
      String name, Machine machine, Optional<Allocation> job, OptionalInt asked, long seed) {
    Topology topology = machine.topology();
    Allocation nodes = arrange(name, topology, job);
    UsableNics usable = machine.fabric().usable();
    int[] live =
        usable.areAll()
            ? null
            : IntStream.range(0, nodes.size()).map(nodes::node).filter(usable::isAlive).toArray();
    int size = live == null ? nodes.size() : live.length;
    if (size == 0) {
      throw new InputException("--job-shape", "all of the job's nodes are on dead routers");
    }
    int perNode = machine.node().ranks();
    IntUnaryOperator placeOfRank =
        switch (name) {
          case ROUND_ROBIN -> rank -> rank % size;
          case RANDOM -> new Lottery(size, perNode, Randomness.at(seed, STREAM))::draw;
          default -> rank -> rank / perNode;
        };
    int[] nodeOfRank = new int[Placement.rankCount(machine, size, asked)];
    for (int rank = 0; rank < nodeOfRank.length; rank++) {
      int place = placeOfRank.applyAsInt(rank);
      nodeOfRank[rank] = live == null ? nodes.node(place) : live[place];
    }
    Optional<Allocation> shaped = name.equals(VIRTUAL_TORUS) ? Optional.of(nodes) : job;
    return new Placement(nodeOfRank, topology.nodes(), shaped.flatMap(Allocation::box));
  }

  private static Allocation arrange(String name, Topology topology, Optional<Allocation> job) {
    if (name.equals(VIRTUAL_TORUS)) {
      if (!(topology instanceof Tofu)) {
        throw new InputException(
            OPTION, "only a tofu has a virtual torus; use block, or an order of axes");
      }
      return job.orElseGet(() -> Allocation.logical(topology));
    }
    Allocation nodes = job.orElseGet(() -> Allocation.whole(topology));
    return NAMES.contains(name) ? nodes : nodes.reordered(axisOrder(name, nodes.axes()));
  }

  /** The axes named, and then the others. */
  private static int[] axisOrder(String name, int axes) {
    String known = String.join("", Grid.axisNames(Math.min(axes, Grid.MOST_AXES)));
    int[] named = name.replaceAll("[, ]", "").chars().map(known::indexOf).toArray();
    if (named.length == 0
        || Arrays.stream(named).filter(axis -> axis >= 0).distinct().count() < named.length) {
      throw new InputException(
          OPTION,
          "'%s' is not one of %s, nor an order of the axes %s with the fastest first%s"
              .formatted(name, String.join(", ", NAMES), known, Spelling.suggestion(name, NAMES)));
    }
    return IntStream.concat(Arrays.stream(named), IntStream.range(0, axes)).distinct().toArray();
  }

  /** Draws among the places that still have a free slot. */
  private static final class Lottery {
    private final int[] open;
    private final int[] filled;
    private final int perNode;
    private final long stream;
    private int count;

    Lottery(int places, int perNode, long stream) {
      open = IntStream.range(0, places).toArray();
      filled = new int[places];
      count = places;
      this.perNode = perNode;
      this.stream = stream;
    }

    int draw(int rank) {
      int index = Draws.below(Randomness.at(stream, rank), count);
      int place = open[index];
      if (++filled[place] == perNode) open[index] = open[--count];
      return place;
    }
  }
}
