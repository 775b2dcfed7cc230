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

/** The nodes and ranks that this process holds, and what each did. Streams are in order of rank. */
public final class RankTable {
  private final Job job;
  private final Placement placement;
  private final @Nullable MpiNode[] hosts;

  RankTable(Job job, Placement placement, int nodes) {
    this.job = job;
    this.placement = placement;
    hosts = new MpiNode[nodes];
  }

  MpiNode host(int node, JobPartition partition) {
    MpiNode host = hosts[node];
    if (host == null) {
      host = new MpiNode(job, node, partition);
      hosts[node] = host;
    }
    return host;
  }

  public Stream<RankTimes> times(long runEnd) {
    return IntStream.range(0, placement.ranks())
        .boxed()
        .flatMap(number -> times(number, runEnd).stream());
  }

  public Optional<RankTimes> times(int number, long runEnd) {
    int node = placement.nodeOf(number);
    if (!job.holds(node)) return Optional.empty();
    MpiNode host = hosts[node];
    return Optional.of(
        host == null
            ? new RankTimes(number, node, false, runEnd, 0, 0)
            : host.rank(number).times(runEnd));
  }

  public List<Recorded> records(int number) {
    MpiNode host = hosts[placement.nodeOf(number)];
    return host == null ? List.of() : host.rank(number).records();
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
              MpiNode host = hosts[placement.nodeOf(number)];
              if (host != null) ranks.accept(host.rank(number));
            });
  }
}
