package nsim.mgen.internal.collective;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;
import nsim.mgen.internal.collective.nccl.Graph;
import nsim.mgen.internal.collective.nccl.Rounds;
import nsim.mgen.internal.collective.nccl.Route;
import nsim.mgen.internal.payload.Bundle;
import org.jspecify.annotations.Nullable;

/**
 * One channel of a group of NCCL's sends and receives, on one rank. A block takes its {@link
 * Rounds} a batch at a time, and in each step moves a chunk of every send and receive of the batch.
 *
 * <p>A value travels with the first chunk of its send.
 */
final class NcclSendRecv {
  /** As a size, says that there is no message. */
  private static final long NONE = -1;

  /**
   * Receives run this many steps behind sends, so that a chunk's flight does not hold up the block.
   * A sender always has slots for more.
   */
  private static final int LAG = 2;

  /** What a rank sends to each rank and receives from each, and the values of both. */
  private record Job(IntToLongFunction to, IntToLongFunction from, Bundle sent, Bundle received) {}

  /** A channel's part of one send or receive. */
  private record Part(NcclConnection connection, int peer, boolean first, long bytes, long chunk) {
    long chunks() {
      return Math.max(1, Math.ceilDiv(bytes, chunk));
    }

    boolean has(long step) {
      return step >= 0 && step < chunks();
    }

    long bytesIn(long step) {
      return Math.min(chunk, bytes - step * chunk);
    }
  }

  private final Team team;
  private final NcclKernel kernel;
  private final Graph graph;
  private final Job job;
  private final List<Part> sends = new ArrayList<>();
  private final List<Part> receives = new ArrayList<>();

  private NcclSendRecv(Team team, NcclKernel kernel, Job job) {
    this.team = team;
    this.kernel = kernel;
    this.job = job;
    graph = kernel.plan().graph();
  }

  /** Takes the sizes and values by peer, and returns the values received and the rank's own. */
  private static Bundle run(
      Team team, IntToLongFunction to, IntToLongFunction from, Bundle values) {
    int rank = team.rank();
    Bundle received = Bundle.of(rank, to.applyAsLong(rank) == NONE ? null : values.get(rank));
    if (team.size() == 1) return received;
    NcclKernel kernel = NcclKernel.of(team);
    Job job = new Job(to, from, values, received);
    List<List<Rounds.Work>> works = kernel.plan().graph().rounds().works();
    kernel.launch(
        team,
        works.size(),
        (block, channel) -> new NcclSendRecv(block, kernel, job).run(works.get(channel)));
    return received;
  }

  static Bundle alltoall(Team team, long bytes, Bundle values) {
    return run(team, _ -> bytes, _ -> bytes, values);
  }

  static Bundle alltoallv(Team team, long[] sent, long[] received, Bundle values) {
    return run(
        team,
        peer -> sent[peer] > 0 ? sent[peer] : NONE,
        peer -> received[peer] > 0 ? received[peer] : NONE,
        values);
  }

  static Bundle gather(Team team, long bytes, int root, @Nullable Object value) {
    long received = team.rank() == root ? bytes : NONE;
    return run(team, peer -> peer == root ? bytes : NONE, _ -> received, Bundle.of(root, value));
  }

  static @Nullable Object scatter(Team team, long bytes, int root, Bundle values) {
    long sent = team.rank() == root ? bytes : NONE;
    return run(team, _ -> sent, peer -> peer == root ? bytes : NONE, values).get(root);
  }

  private void run(List<Rounds.Work> works) {
    for (int index = 0; index < works.size(); index++) {
      Rounds.Work work = works.get(index);
      add(graph.rounds().destination(team.rank(), work.round()), work.part(), true);
      add(graph.rounds().source(team.rank(), work.round()), work.part(), false);
      if ((index + 1) % Rounds.BATCH == 0 || index + 1 == works.size()) finishBatch();
    }
  }

  private void add(int peer, int part, boolean sending) {
    long whole = (sending ? job.to() : job.from()).applyAsLong(peer);
    Rounds rounds = graph.rounds();
    if (whole == NONE || part >= rounds.parts(whole)) return;
    long bytes = kernel.plan().share(whole, part, rounds.parts(whole));
    int rank = team.rank();
    Route route = sending ? graph.sendRoute(part, rank, peer) : graph.sendRoute(part, peer, rank);
    long chunk = Math.min(kernel.plan().chunk(), rounds.chunk(whole, route != null));
    // With PXN one proxy has a whole group's sends to a receiver, and posts them as one.
    int together = graph.settings().pxn() ? rounds.groupSize() : 1;
    NcclConnection connection =
        sending
            ? NcclConnection.to(team, kernel, peer, route, together, bytes)
            : NcclConnection.from(team, kernel, peer, route);
    (sending ? sends : receives).add(new Part(connection, peer, part == 0, bytes, chunk));
  }

  private void finishBatch() {
    long steps = 0;
    for (Part part : sends) steps = Math.max(steps, part.chunks());
    for (Part part : receives) steps = Math.max(steps, part.chunks() + LAG);
    for (long step = 0; step < steps; step++) step(step, step - LAG);
    sends.clear();
    receives.clear();
  }

  private void step(long sent, long received) {
    long bytes = 0;
    boolean busy = false;
    for (Part part : sends) {
      if (!part.has(sent)) continue;
      part.connection().awaitSlot();
      bytes += part.bytesIn(sent);
      busy = true;
    }
    for (Part part : receives) {
      if (!part.has(received)) continue;
      job.received().put(part.peer(), part.connection().receive());
      bytes += part.bytesIn(received);
      busy = true;
    }
    if (busy) kernel.step(team, bytes);
    for (Part part : sends) {
      if (!part.has(sent)) continue;
      Object value = part.first() && sent == 0 ? job.sent().get(part.peer()) : null;
      part.connection().send(part.bytesIn(sent), value);
    }
    for (Part part : receives) {
      if (part.has(received)) part.connection().release(part.chunks());
    }
  }
}
