package nsim.engine.internal.rank;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nsim.engine.internal.machine.Placement;
import nsim.mgen.internal.Contexts;
import org.jspecify.annotations.Nullable;

/** The nodes and ranks that this process holds, and what each did. Streams are in order of rank. */
public final class Roster {
  private final Job job;
  private final Placement placement;
  private final @Nullable Host[] hosts;
  private volatile boolean halted;

  Roster(Job job, Placement placement, int nodes) {
    this.job = job;
    this.placement = placement;
    hosts = new Host[nodes];
  }

  Host host(int node, Hosts partition) {
    Host host = hosts[node];
    if (host == null) {
      host = new Host(job, node, partition);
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
    Host host = hosts[node];
    return Optional.of(
        host == null
            ? new RankTimes(number, node, false, runEnd, 0, 0)
            : host.rank(number).times(runEnd));
  }

  public List<Recorded> records(int number) {
    Host host = hosts[placement.nodeOf(number)];
    return host == null ? List.of() : host.rank(number).records();
  }

  public Stream<Recorded> records() {
    return ranks().flatMap(rank -> rank.records().stream());
  }

  public Stream<Blocked> blocked() {
    return ranks().filter(rank -> !rank.hasEnded()).map(Rank::describeWait);
  }

  public Stream<Unreceived> unreceived() {
    return ranks()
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

  /** The ranks of a user's program that are in its code at this moment. Any thread may ask. */
  public List<Running> running() {
    return ranks().map(Rank::running).filter(Objects::nonNull).toList();
  }

  /** Fails the run from outside simulated time, on any thread. No rank is resumed after this. */
  void halt(Failure failure) {
    job.fail(failure);
    halted = true;
  }

  boolean isHalted() {
    return halted;
  }

  /** Frees the ranks that never ended. */
  public void abandon() {
    ranks().forEach(Rank::abandon);
  }

  Stream<Rank> ranks() {
    return IntStream.range(0, placement.ranks())
        .boxed()
        .mapMulti(
            (number, ranks) -> {
              Host host = hosts[placement.nodeOf(number)];
              if (host != null) ranks.accept(host.rank(number));
            });
  }
}
