package nsim.mgen.internal.collective;

import java.util.List;
import nsim.mgen.internal.collective.nccl.Graph;
import nsim.mgen.internal.collective.nccl.Plan;
import nsim.mgen.internal.collective.nccl.Ring;
import nsim.mgen.internal.payload.Bundle;
import org.jspecify.annotations.Nullable;

/**
 * One channel of NCCL's ring algorithms, on one rank. Each chunk has an owner. It is reduced on a
 * first lap, which ends at its owner, and distributed on a second, which starts there. Of n ranks,
 * each thus has steps 0 to 2n - 2, and handles its own chunk in step n - 1. An allreduce takes all
 * of them, and the other collectives one lap. That repeats until the channel's data has all gone.
 *
 * <p>Values travel on channel 0, with the first slice for their owner.
 */
final class NcclRing {
  /** Which laps a collective has. */
  private enum Laps {
    REDUCING,
    DISTRIBUTING,
    BOTH
  }

  /**
   * What a call moves.
   *
   * @param sizes of each owner's block; in an allreduce, each is the whole buffer
   * @param root the only owner, or {@link #ALL}
   * @param values by owner: what the rank contributes, until the result replaces that
   */
  private record Job(Laps laps, Sizes sizes, int root, Bundle values, Combiner combiner) {}

  private interface StepAction {
    void accept(int step, int owner, long bytes, boolean firstLoop);
  }

  private static final int ALL = -1;

  private final Team team;
  private final NcclKernel kernel;
  private final Plan plan;
  private final Job job;
  private final int channel;
  private final Ring ring;
  private final int ownStep;
  private final int firstStep;
  private final int lastStep;
  private final NcclConnection next;
  private final NcclConnection previous;
  private long slicesIn;

  private NcclRing(Team team, NcclKernel kernel, Job job, int channel) {
    this.team = team;
    this.kernel = kernel;
    this.job = job;
    this.channel = channel;
    plan = kernel.plan();
    Graph graph = plan.graph();
    ring = graph.ring(channel);
    ownStep = team.size() - 1;
    firstStep = job.laps() == Laps.DISTRIBUTING ? ownStep : 0;
    lastStep = job.laps() == Laps.REDUCING ? ownStep : 2 * ownStep;
    int rank = team.rank();
    int to = ring.after(rank, 1);
    int from = ring.after(rank, -1);
    long share = plan.share(job.sizes().of(rank), channel);
    long sent = job.laps() == Laps.BOTH || job.root() != ALL ? share : share * ownStep;
    next = NcclConnection.to(team, kernel, to, graph.route(channel, rank, to), 1, sent);
    previous = NcclConnection.from(team, kernel, from, graph.route(channel, from, rank));
  }

  static @Nullable Object allreduce(
      Team team, long bytes, @Nullable Object value, Combiner combiner) {
    return run(team, new Job(Laps.BOTH, Sizes.each(bytes), ALL, Bundle.of(0, value), combiner))
        .get(0);
  }

  static Bundle allgather(Team team, Sizes sizes, Bundle blocks) {
    return run(team, new Job(Laps.DISTRIBUTING, sizes, ALL, blocks, Combiner.NONE));
  }

  static @Nullable Object reduceScatter(Team team, Sizes sizes, Bundle blocks, Combiner combiner) {
    return run(team, new Job(Laps.REDUCING, sizes, ALL, blocks, combiner)).get(team.rank());
  }

  static @Nullable Object bcast(Team team, long bytes, int root, @Nullable Object value) {
    Bundle values = Bundle.of(root, value);
    return run(team, new Job(Laps.DISTRIBUTING, Sizes.each(bytes), root, values, Combiner.NONE))
        .get(root);
  }

  static @Nullable Object reduce(
      Team team, long bytes, int root, @Nullable Object value, Combiner combiner) {
    return run(
            team, new Job(Laps.REDUCING, Sizes.each(bytes), root, Bundle.of(root, value), combiner))
        .get(team.rank());
  }

  private static Bundle run(Team team, Job job) {
    if (team.size() == 1) return job.values();
    NcclKernel kernel = NcclKernel.of(team);
    kernel.launch(
        team,
        kernel.plan().blocks(),
        (block, channel) -> new NcclRing(block, kernel, job, channel).run());
    return job.values();
  }

  private void run() {
    forEachStep(
        (step, _, bytes, _) -> {
          if (step > firstStep) slicesIn += plan.slice(bytes) < bytes ? 2 : 1;
        });
    forEachStep(
        (step, owner, bytes, firstLoop) -> {
          long slice = plan.slice(bytes);
          move(step, owner, slice, firstLoop && channel == 0 && team.hasValues());
          if (slice < bytes) move(step, owner, bytes - slice, false);
        });
  }

  /** Leaves out the steps whose chunks are empty, but for those that values need. */
  private void forEachStep(StepAction action) {
    int from = firstStep;
    int to = lastStep;
    if (job.root() != ALL) {
      from += Math.floorMod(ring.distance(job.root(), team.rank()) - 1 - firstStep, team.size());
      to = from;
    }
    boolean more = true;
    for (long loop = 0; more; loop++) {
      more = false;
      for (int step = from; step <= to; step++) {
        int owner = ring.after(team.rank(), -1 - step);
        long bytes = chunk(loop, owner);
        more |= bytes > 0;
        boolean needed = loop == 0 && channel == 0 && (job.laps() != Laps.BOTH || owner == 0);
        if (bytes > 0 || needed) action.accept(step, owner, bytes, loop == 0);
      }
    }
  }

  /** An allreduce divides what is left for its last loop equally among the owners. */
  private long chunk(long loop, int owner) {
    long share = plan.share(job.sizes().of(owner), channel);
    if (job.laps() != Laps.BOTH) return Math.clamp(share - loop * plan.chunk(), 0, plan.chunk());
    long left = Math.max(0, share - loop * plan.chunk() * team.size());
    long chunk =
        Math.min(plan.chunk(), Plan.roundUp(Math.ceilDiv(left, team.size()), Plan.ALIGNMENT));
    return Math.clamp(left - ring.distance(0, owner) * chunk, 0, chunk);
  }

  private void move(int step, int owner, long bytes, boolean withValue) {
    boolean receives = step > firstStep;
    boolean sends = step < lastStep;
    Object value = receives ? previous.receive() : null;
    if (sends) next.awaitSlot();
    if (withValue) value = pass(step, owner, value);
    if (receives && step <= ownStep) kernel.combine(team, bytes);
    kernel.step(team, bytes, sends ? List.of(next) : List.of(), bytes, value);
    if (receives) previous.release(slicesIn);
  }

  /** Takes in the value that came in a step, and returns the one to send on. */
  private @Nullable Object pass(int step, int owner, @Nullable Object received) {
    Bundle values = job.values();
    if (step > ownStep) {
      values.put(owner, received);
    } else if (job.laps() != Laps.DISTRIBUTING) {
      Partial partial = new Partial(team.rank(), values.get(owner), job.combiner());
      partial.add(received);
      if (step < ownStep) return partial.payload();
      values.put(owner, partial.result());
    }
    return values.get(owner);
  }
}
