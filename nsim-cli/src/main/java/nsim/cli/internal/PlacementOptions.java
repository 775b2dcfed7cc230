package nsim.cli.internal;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import nsim.cli.internal.read.map.MapFormat;
import nsim.cli.internal.read.map.RankMapFile;
import nsim.engine.internal.machine.InputException;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.Placement;
import nsim.engine.internal.placement.Allocation;
import nsim.engine.internal.placement.Policies;
import nsim.mgen.internal.text.Values;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that put ranks on nodes. */
final class PlacementOptions {
  @Option(
      names = "--placement",
      paramLabel = "POLICY",
      description =
          "block (default), round-robin, random, virtual-torus, or an order of axes such as zyx.")
  private @Nullable String policy;

  @Option(names = "--map", paramLabel = "FILE", description = "A rank map, in place of a policy.")
  private @Nullable Path map;

  @Option(
      names = "--map-format",
      paramLabel = "NAME",
      description = "nsim, fujitsu or openmpi, which are recognised unasked; bluegene; cray.")
  private @Nullable String mapFormat;

  @Option(
      names = "--job-shape",
      paramLabel = "SHAPE",
      description = "Keeps the job to a box of nodes, such as 4x6x4; on a tofu, a virtual torus.")
  private @Nullable String jobShape;

  @Option(
      names = "--ranks",
      paramLabel = "N",
      description = "The number of ranks. By default, as many as fit.")
  private @Nullable String ranks;

  Placement place(Machine machine, long seed) {
    OptionalInt count = Arguments.count("--ranks", ranks, Placement.MOST_RANKS);
    Optional<Allocation> job =
        Optional.ofNullable(jobShape)
            .map(text -> Arguments.read("--job-shape", text, Values::shape))
            .map(shape -> Allocation.shaped(machine.topology(), shape));
    if (map == null) {
      if (mapFormat != null) {
        throw new InputException("--map-format", "there is no map; give --map FILE");
      }
      return Policies.place(
          Objects.requireNonNullElse(policy, Policies.BLOCK), machine, job, count, seed);
    }
    if (policy != null) {
      throw new InputException("--placement and --map both place the ranks; keep one");
    }
    Optional<MapFormat> format =
        Optional.ofNullable(mapFormat)
            .map(text -> Arguments.read("--map-format", text, MapFormat::named));
    return RankMapFile.read(map, format, machine, job, count);
  }
}
