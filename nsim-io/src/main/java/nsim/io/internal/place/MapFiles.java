package nsim.io.internal.place;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.Placement;
import nsim.engine.internal.placement.Allocation;
import nsim.io.internal.read.map.NodeNames;
import nsim.io.internal.read.map.RankMapFile;
import nsim.io.internal.write.ResultFolder;
import nsim.topology.internal.grid.Tofu;

/** One placement, as nsim and as each launcher reads it. */
final class MapFiles {
  static final String NSIM = "map.txt";
  private static final String FUJITSU = "vcoordfile";
  private static final String CRAY = "MPICH_RANK_ORDER";
  private static final String OPEN_MPI = "rankfile";
  private static final String SLURM = "hostfile";
  static final List<String> NAMES = List.of(NSIM, FUJITSU, CRAY, OPEN_MPI, SLURM);

  private final Machine machine;
  private final JobChoice job;
  private final Placement placement;
  private final Allocation nodes;
  private final int[] placeOfNode;
  private final boolean named;

  MapFiles(Machine machine, JobChoice job, Placement placement) {
    this.machine = machine;
    this.job = job;
    this.placement = placement;
    nodes = job.nodes().orElseGet(() -> Allocation.whole(machine.topology()));
    placeOfNode = new int[machine.topology().nodes()];
    for (int place = 0; place < nodes.size(); place++) placeOfNode[nodes.node(place)] = place;
    named = new NodeNames(machine).exist();
  }

  /** Those that can say it, by name, with nsim's own last. */
  Map<String, ResultFolder.Content> all() {
    Map<String, ResultFolder.Content> files = new LinkedHashMap<>();
    if (machine.topology() instanceof Tofu
        && job.nodes().map(Allocation::axes).orElse(1) <= Tofu.OUTER_AXES) {
      files.put(FUJITSU, fujitsu());
    }
    if (fillsNodesInOrder()) files.put(CRAY, this::cray);
    files.put(
        OPEN_MPI,
        lines(rank -> "rank " + rank + "=" + host(rank, "+n") + " slot=" + placement.slotOf(rank)));
    files.put(SLURM, lines(rank -> host(rank, "")));
    files.put(
        NSIM,
        writer -> {
          if (job.nodes().isPresent()) writer.write(RankMapFile.WITHIN + job.option() + "\n");
          lines(rank -> rank + " " + place(rank)).writeTo(writer);
        });
    return files;
  }

  private ResultFolder.Content lines(IntFunction<String> ofRank) {
    return writer -> {
      for (int rank = 0; rank < placement.ranks(); rank++) writer.write(ofRank.apply(rank) + "\n");
    };
  }

  private int place(int rank) {
    return placeOfNode[placement.nodeOf(rank)];
  }

  private String host(int rank, String beforeNumber) {
    return named ? machine.fabric().nodeName(placement.nodeOf(rank)) : beforeNumber + place(rank);
  }

  private ResultFolder.Content fujitsu() {
    Optional<int[]> box = job.nodes().flatMap(Allocation::box);
    if (job.nodes().isPresent() && box.isEmpty()) return lines(rank -> "(" + place(rank) + ")");
    IntFunction<int[]> coordinates = Allocation.coordinates(machine.topology(), box);
    return lines(
        rank ->
            Arrays.stream(coordinates.apply(placement.nodeOf(rank)))
                .mapToObj(Integer::toString)
                .collect(Collectors.joining(",", "(", ")")));
  }

  /** Cray's file is only an order of ranks, and so can leave no gap. */
  private boolean fillsNodesInOrder() {
    int perNode = machine.node().ranks();
    return IntStream.range(0, placement.ranks())
        .allMatch(
            rank -> (long) place(rank) * perNode + placement.slotOf(rank) < placement.ranks());
  }

  private void cray(Writer writer) throws IOException {
    for (int place = 0; place < Math.ceilDiv(placement.ranks(), machine.node().ranks()); place++) {
      int node = nodes.node(place);
      writer.write(
          IntStream.range(0, placement.ranksOn(node))
              .mapToObj(slot -> Integer.toString(placement.rankAt(node, slot)))
              .collect(Collectors.joining(",", "", "\n")));
    }
  }
}
