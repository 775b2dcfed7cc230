package nsim.cli.internal;

import java.nio.file.Path;
import nsim.io.internal.options.OptionValues;
import nsim.io.internal.options.RunOption;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that put ranks on nodes. */
final class PlacementOptions {
  @Option(
      names = "--placement",
      paramLabel = "POLICY",
      description =
          "block (default), round-robin, random, virtual-torus, tile:GRID, or an order of axes such"
              + " as zyx.")
  private @Nullable String policy;

  @Option(names = "--map", paramLabel = "FILE", description = "A rank map, in place of a policy.")
  private @Nullable Path map;

  @Option(
      names = "--map-format",
      paramLabel = "NAME",
      description =
          "nsim, fujitsu or openmpi, which are recognised unasked; hosts; bluegene; cray.")
  private @Nullable String mapFormat;

  @Option(
      names = "--job-shape",
      paramLabel = "SHAPE",
      description = "Keeps the job to a box of nodes, such as 4x6x4; on a tofu, a virtual torus.")
  private @Nullable String jobShape;

  @Option(
      names = "--hosts",
      paramLabel = "LIST",
      description = "Keeps the job to these nodes, by name or number, as in tux[0-3,12] or 0-15.")
  private @Nullable String hosts;

  @Option(
      names = "--ranks",
      paramLabel = "N",
      description = "The number of ranks. By default, as many as fit.")
  private @Nullable String ranks;

  void addTo(OptionValues values) {
    values
        .add(RunOption.PLACEMENT, policy)
        .add(RunOption.MAP, map == null ? null : map.toString())
        .add(RunOption.MAP_FORMAT, mapFormat)
        .add(RunOption.JOB_SHAPE, jobShape)
        .add(RunOption.HOSTS, hosts)
        .add(RunOption.RANKS, ranks);
  }
}
