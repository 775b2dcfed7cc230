package nsim.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import nsim.cli.internal.syntax.CommandLine;
import nsim.cli.internal.syntax.Option;
import nsim.engine.internal.machine.InputException;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.Placement;
import nsim.engine.internal.placement.Allocation;
import nsim.engine.internal.placement.Policies;
import nsim.io.internal.read.map.MapFormat;
import nsim.io.internal.read.map.RankMapFile;
import nsim.mgen.internal.text.Values;
import org.jspecify.annotations.Nullable;

/** The options that put ranks on nodes. */
final class PlacementOptions {
  private static final Option PLACEMENT =
      Option.text(
          "--placement",
          "POLICY",
          "block (default), round-robin, random, virtual-torus, or an order of axes such as zyx.");
  private static final Option MAP =
      Option.path("--map", "FILE", "A rank map, in place of a policy.");
  private static final Option MAP_FORMAT =
      Option.text(
          "--map-format",
          "NAME",
          "nsim, fujitsu or openmpi, which are recognised unasked; bluegene; cray.");
  private static final Option JOB_SHAPE =
      Option.text(
          "--job-shape",
          "SHAPE",
          "Keeps the job to a box of nodes, such as 4x6x4; on a tofu, a virtual torus.");
  private static final Option RANKS =
      Option.text("--ranks", "N", "The number of ranks. By default, as many as fit.");

  static final List<Option> OPTIONS = List.of(PLACEMENT, MAP, MAP_FORMAT, JOB_SHAPE, RANKS);

  private final @Nullable String policy;
  private final @Nullable Path map;
  private final @Nullable String mapFormat;
  private final @Nullable String jobShape;
  private final @Nullable String ranks;

  PlacementOptions(CommandLine line) {
    policy = line.text(PLACEMENT);
    map = line.path(MAP);
    mapFormat = line.text(MAP_FORMAT);
    jobShape = line.text(JOB_SHAPE);
    ranks = line.text(RANKS);
  }

  /** Takes the number of ranks that the program must have, if it is a trace. */
  Placement place(Machine machine, long seed, OptionalInt traced, int processes) {
    Optional<Allocation> job =
        Optional.ofNullable(jobShape)
            .map(text -> Arguments.read("--job-shape", text, Values::shape))
            .map(shape -> Allocation.shaped(machine.topology(), shape));
    int nodes = job.map(Allocation::size).orElse(machine.topology().nodes());
    OptionalInt count = count(machine, nodes, traced);
    if (map == null) {
      if (mapFormat != null) {
        throw new InputException("--map-format", "there is no map; give --map FILE");
      }
      HeapLimit.check(machine, Placement.rankCount(machine, nodes, count), processes);
      return Policies.place(
          Objects.requireNonNullElse(policy, Policies.BLOCK), machine, job, count, seed);
    }
    if (policy != null) {
      throw new InputException("--placement and --map both place the ranks; keep one");
    }
    Optional<MapFormat> format =
        Optional.ofNullable(mapFormat)
            .map(text -> Arguments.read("--map-format", text, MapFormat::named));
    Placement mapped = RankMapFile.read(map, format, machine, job, count);
    HeapLimit.check(machine, mapped.ranks(), processes);
    return mapped;
  }

  private OptionalInt count(Machine machine, int nodes, OptionalInt traced) {
    OptionalInt asked = Arguments.count("--ranks", ranks, Placement.MOST_RANKS);
    if (traced.isEmpty()) return asked;
    int needed = traced.getAsInt();
    if (asked.orElse(needed) != needed) {
      throw new InputException("--ranks", "the trace has " + needed + " ranks; leave this out");
    }
    if (needed > (long) nodes * machine.node().ranks()) {
      throw new InputException(
          ("the trace's %d ranks do not fit on %d nodes with node.ranks-per-node %d; give more"
                  + " nodes, or --set node.ranks-per-node=%d")
              .formatted(needed, nodes, machine.node().ranks(), Math.ceilDiv(needed, nodes)));
    }
    return traced;
  }
}
