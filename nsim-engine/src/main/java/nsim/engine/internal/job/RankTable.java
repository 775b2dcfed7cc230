package nsim.engine.internal.job;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nsim.engine.internal.diagnostics.Blocked;
import nsim.engine.internal.diagnostics.Unreceived;
import nsim.engine.internal.machine.Placement;
import nsim.engine.internal.rank.MpiNode;
import nsim.engine.internal.rank.Rank;
import nsim.engine.internal.stats.RankTimes;
import nsim.engine.internal.stats.Recorded;
import nsim.mgen.internal.Contexts;
import org.jspecify.annotations.Nullable;

/**
 * The nodes and ranks that this operating-system process simulates, and their results. Streams are
 * in order of rank.
 */
public final class RankTable {
  private final Job job;
  private final Placement placement;
  private final @Nullable MpiNode[] mpiNodes;

  RankTable(Job job, Placement placement, int nodes) {
    this.job = job;
    this.placement = placement;
    mpiNodes = new MpiNode[nodes];
  }

  /** Returns a node's software, which is made on first use. */
  MpiNode mpiNode(int node, JobPartition partition) {
    MpiNode mpiNode = mpiNodes[node];
    if (mpiNode == null) {
      mpiNode = new MpiNode(job, node, partition);
      mpiNodes[node] = mpiNode;
    }
    return mpiNode;
  }

  public Stream<RankTimes> times(long runEnd) {
    return IntStream.range(0, placement.ranks())
        .boxed()
        .flatMap(number -> times(number, runEnd).stream());
  }

  public Optional<RankTimes> times(int number, long runEnd) {
    int node = placement.nodeOf(number);
    if (!job.holds(node)) return Optional.empty();
    MpiNode mpiNode = mpiNodes[node];
    return Optional.of(
        mpiNode == null
            ? new RankTimes(number, node, false, runEnd, 0, 0)
            : mpiNode.rank(number).times(runEnd));
  }

  public List<Recorded> records(int number) {
    MpiNode mpiNode = mpiNodes[placement.nodeOf(number)];
    return mpiNode == null ? List.of() : mpiNode.rank(number).records();
  }

  public Stream<Recorded> records() {
    return all().flatMap(rank -> rank.records().stream());
  }

  public Stream<Blocked> blocked() {
    return all().filter(rank -> !rank.hasEnded()).map(Rank::describeWait);
  }

  public Stream<Unreceived> unreceived() {
    return all()
        .flatMap(Rank::unreceived)
        .map(
            message ->
                new Unreceived(
                    message.sender(),
                    message.receiver(),
                    message.label().tag(),
                    message.label().bytes(),
                    Contexts.isCollective(message.label().context())));
  }

  /** Frees the ranks that never ended. */
  public void abandon() {
    all().forEach(Rank::abandon);
  }

  Stream<Rank> all() {
    return IntStream.range(0, placement.ranks())
        .boxed()
        .mapMulti(
            (number, ranks) -> {
              MpiNode mpiNode = mpiNodes[placement.nodeOf(number)];
              if (mpiNode != null) ranks.accept(mpiNode.rank(number));
            });
  }
}
