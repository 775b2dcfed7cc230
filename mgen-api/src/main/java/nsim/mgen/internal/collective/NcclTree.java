package nsim.mgen.internal.collective;

import java.util.List;
import java.util.stream.IntStream;
import nsim.mgen.internal.collective.nccl.Graph;
import nsim.mgen.internal.collective.nccl.Links;
import org.jspecify.annotations.Nullable;

/**
 * One channel of NCCL's tree allreduce, on one rank. Half of a block's threads reduce chunks
 * towards the root while the other half pass results away from it, each at half of the block's
 * rate. At the root all threads do both in one step.
 *
 * <p>Values travel with the first chunk of channel 0.
 */
final class NcclTree {
  /** The streams of the two directions, which are the numbers of their tasks. */
  private static final int UP = 0;

  private static final int DOWN = 1;

  private final NcclKernel kernel;
  private final int channel;
  private final int rank;
  private final Links links;
  private final long share;
  private final long chunks;
  private final Partial partial;
  private @Nullable Object result;

  private NcclTree(NcclKernel kernel, int channel, int rank, long bytes, Partial partial) {
    this.kernel = kernel;
    this.channel = channel;
    this.rank = rank;
    this.partial = partial;
    links = kernel.plan().graph().tree(channel, rank);
    share = kernel.plan().share(bytes, channel);
    chunks = Math.max(1, Math.ceilDiv(share, kernel.plan().chunk()));
  }

  static @Nullable Object allreduce(
      Team team, long bytes, @Nullable Object value, Combiner combiner) {
    if (team.size() == 1) return value;
    NcclKernel kernel = NcclKernel.of(team);
    List<NcclTree> trees =
        IntStream.range(0, kernel.plan().channels())
            .mapToObj(
                channel -> {
                  Partial own = new Partial(team.rank(), channel == 0 ? value : null, combiner);
                  return new NcclTree(kernel, channel, team.rank(), bytes, own);
                })
            .toList();
    kernel.launch(team, trees.size(), (block, channel) -> trees.get(channel).run(block));
    return trees.getFirst().result;
  }

  private void run(Team block) {
    if (links.isRoot()) {
      move(
          block,
          from(block.stream(UP), links.children()),
          to(block.stream(DOWN), links.children()),
          UP);
    } else if (chunks == 1) {
      // One direction ends before the other begins, so they need no tasks of their own.
      half(block.stream(UP), UP);
      half(block.stream(DOWN), DOWN);
    } else {
      NcclKernel.inParallel(block, 2, this::half);
    }
  }

  private void half(Team team, int direction) {
    List<Integer> parent = List.of(links.parent());
    move(
        team,
        from(team, direction == UP ? links.children() : parent),
        to(team, direction == UP ? parent : links.children()),
        direction);
  }

  private void move(Team team, List<NcclConnection> in, List<NcclConnection> out, int direction) {
    long size = kernel.plan().chunk();
    for (long chunk = 0; chunk < chunks; chunk++) {
      long bytes = Math.min(size, share - chunk * size);
      for (NcclConnection connection : in) {
        Object received = connection.receive();
        if (direction == UP) partial.add(received);
        if (direction == DOWN && chunk == 0) result = received;
      }
      for (NcclConnection connection : out) connection.awaitSlot();
      if (direction == UP) kernel.combine(team, bytes * in.size());
      Object value = chunk == 0 ? outgoing(direction) : null;
      kernel.step(team, links.isRoot() ? bytes : 2 * bytes, out, bytes, value);
      for (NcclConnection connection : in) connection.release(chunks);
    }
  }

  private @Nullable Object outgoing(int direction) {
    if (links.isRoot()) result = partial.result();
    return links.isRoot() || direction == DOWN ? result : partial.payload();
  }

  private List<NcclConnection> from(Team team, List<Integer> peers) {
    Graph graph = kernel.plan().graph();
    return peers.stream()
        .map(peer -> NcclConnection.from(team, kernel, peer, graph.route(channel, peer, rank)))
        .toList();
  }

  private List<NcclConnection> to(Team team, List<Integer> peers) {
    Graph graph = kernel.plan().graph();
    return peers.stream()
        .map(
            peer ->
                NcclConnection.to(team, kernel, peer, graph.route(channel, rank, peer), 1, share))
        .toList();
  }
}
