package nsim.cli.internal;

import java.nio.file.Path;
import java.util.OptionalInt;
import nsim.cli.internal.read.RankMapFile;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.Placement;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that put ranks on nodes. */
final class PlacementOptions {
  @Option(
      names = "--map",
      paramLabel = "FILE",
      description = "A rank map. By default ranks fill the nodes in order.")
  private @Nullable Path map;

  @Option(
      names = "--ranks",
      paramLabel = "N",
      description = "The number of ranks. By default, as many as fit.")
  private @Nullable String ranks;

  Placement place(Machine machine) {
    OptionalInt count = Arguments.count("--ranks", ranks, Placement.MOST_RANKS);
    return map == null ? Placement.block(machine, count) : RankMapFile.read(map, machine, count);
  }
}
