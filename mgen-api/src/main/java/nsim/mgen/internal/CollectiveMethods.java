package nsim.mgen.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BinaryOperator;
import nsim.mgen.Algorithm;
import nsim.mgen.Collective;
import nsim.mgen.Collectives;
import nsim.mgen.internal.collective.Allgather;
import nsim.mgen.internal.collective.Allreduce;
import nsim.mgen.internal.collective.Alltoall;
import nsim.mgen.internal.collective.Barrier;
import nsim.mgen.internal.collective.Bcast;
import nsim.mgen.internal.collective.Combiner;
import nsim.mgen.internal.collective.Gather;
import nsim.mgen.internal.collective.Reduce;
import nsim.mgen.internal.collective.ReduceScatter;
import nsim.mgen.internal.collective.Scan;
import nsim.mgen.internal.collective.Scatter;
import nsim.mgen.internal.collective.Sizes;
import nsim.mgen.internal.collective.Team;
import nsim.mgen.internal.payload.Bundle;
import org.jspecify.annotations.Nullable;

/** Hands each collective call of a communicator to its algorithm. */
@SuppressWarnings("unchecked") // All ranks give values of one type, and get them back.
abstract class CollectiveMethods implements Collectives {
  abstract RankCommunicator communicator();

  /** The algorithm that the program chose with {@code using}, or null for the configured one. */
  abstract @Nullable Algorithm chosen();

  @Override
  public void barrier() {
    Barrier.run(sizesOnly(Collective.BARRIER).enter());
  }

  @Override
  public void bcast(long bytes, int root) {
    Team team = sizesOnly(Collective.BCAST).bytes(bytes).root(root).enter();
    Bcast.run(team, bytes, root, null);
  }

  @Override
  public <T> T bcast(long bytes, int root, @Nullable T value) {
    CollectiveStart start = withValues(Collective.BCAST).bytes(bytes).root(root);
    Object own = isRoot(root) ? start.value(value) : null;
    return (T) present(Bcast.run(start.enter(), bytes, root, own));
  }

  @Override
  public void reduce(long bytes, int root) {
    Team team = sizesOnly(Collective.REDUCE).bytes(bytes).root(root).enter();
    Reduce.run(team, bytes, root, null, Combiner.NONE);
  }

  @Override
  public <T> @Nullable T reduce(long bytes, int root, T value, BinaryOperator<T> operator) {
    CollectiveStart start = withValues(Collective.REDUCE).bytes(bytes).root(root);
    return (T) Reduce.run(start.enter(), bytes, root, start.value(value), combiner(operator));
  }

  @Override
  public void allreduce(long bytes) {
    Allreduce.run(sizesOnly(Collective.ALLREDUCE).bytes(bytes).enter(), bytes, null, Combiner.NONE);
  }

  @Override
  public <T> T allreduce(long bytes, T value, BinaryOperator<T> operator) {
    CollectiveStart start = withValues(Collective.ALLREDUCE).bytes(bytes);
    return (T) present(Allreduce.run(start.enter(), bytes, start.value(value), combiner(operator)));
  }

  @Override
  public void gather(long bytesPerRank, int root) {
    Team team = sizesOnly(Collective.GATHER).bytes(bytesPerRank).root(root).enter();
    Gather.run(team, bytesPerRank, root, null);
  }

  @Override
  public <T> List<T> gather(long bytesPerRank, int root, T value) {
    CollectiveStart start = withValues(Collective.GATHER).bytes(bytesPerRank).root(root);
    Bundle all = Gather.run(start.enter(), bytesPerRank, root, start.value(value));
    return isRoot(root) ? (List<T>) list(all) : List.of();
  }

  @Override
  public void gatherv(long ownBytes, int root) {
    Team team = sizesOnly(Collective.GATHERV).ownBytes(ownBytes).root(root).enter();
    Gather.run(team, ownBytes, root, null);
  }

  @Override
  public <T> List<T> gatherv(long ownBytes, int root, T value) {
    CollectiveStart start = withValues(Collective.GATHERV).ownBytes(ownBytes).root(root);
    Bundle all = Gather.run(start.enter(), ownBytes, root, start.value(value));
    return isRoot(root) ? (List<T>) list(all) : List.of();
  }

  @Override
  public void scatter(long bytesPerRank, int root) {
    Team team = sizesOnly(Collective.SCATTER).bytes(bytesPerRank).root(root).enter();
    Scatter.run(team, Sizes.each(bytesPerRank), root, new Bundle());
  }

  @Override
  public <T> T scatter(long bytesPerRank, int root, @Nullable List<T> values) {
    CollectiveStart start = withValues(Collective.SCATTER).bytes(bytesPerRank).root(root);
    Bundle blocks = isRoot(root) ? start.values(values) : new Bundle();
    return (T) present(Scatter.run(start.enter(), Sizes.each(bytesPerRank), root, blocks));
  }

  @Override
  public void scatterv(long @Nullable [] bytes, int root) {
    CollectiveStart start = sizesOnly(Collective.SCATTERV).root(root);
    Sizes sizes = isRoot(root) ? Sizes.listed(start.ownList(bytes)) : Sizes.each(0);
    Scatter.run(start.enter(), sizes, root, new Bundle());
  }

  @Override
  public <T> T scatterv(long @Nullable [] bytes, int root, @Nullable List<T> values) {
    CollectiveStart start = withValues(Collective.SCATTERV).root(root);
    Sizes sizes = isRoot(root) ? Sizes.listed(start.ownList(bytes)) : Sizes.each(0);
    Bundle blocks = isRoot(root) ? start.values(values) : new Bundle();
    return (T) present(Scatter.run(start.enter(), sizes, root, blocks));
  }

  @Override
  public void allgather(long bytesPerRank) {
    Team team = sizesOnly(Collective.ALLGATHER).bytes(bytesPerRank).enter();
    Allgather.run(team, Sizes.each(bytesPerRank), null);
  }

  @Override
  public <T> List<T> allgather(long bytesPerRank, T value) {
    CollectiveStart start = withValues(Collective.ALLGATHER).bytes(bytesPerRank);
    return (List<T>)
        list(Allgather.run(start.enter(), Sizes.each(bytesPerRank), start.value(value)));
  }

  @Override
  public void allgatherv(long[] bytes) {
    Allgather.run(
        sizesOnly(Collective.ALLGATHERV).listed(bytes).enter(), Sizes.listed(bytes), null);
  }

  @Override
  public <T> List<T> allgatherv(long[] bytes, T value) {
    CollectiveStart start = withValues(Collective.ALLGATHERV).listed(bytes);
    return (List<T>) list(Allgather.run(start.enter(), Sizes.listed(bytes), start.value(value)));
  }

  @Override
  public void alltoall(long bytesPerPair) {
    Team team = sizesOnly(Collective.ALLTOALL).bytes(bytesPerPair).enter();
    Alltoall.run(team, bytesPerPair, new Bundle());
  }

  @Override
  public <T> List<T> alltoall(long bytesPerPair, List<T> values) {
    CollectiveStart start = withValues(Collective.ALLTOALL).bytes(bytesPerPair);
    return (List<T>) list(Alltoall.run(start.enter(), bytesPerPair, start.values(values)));
  }

  @Override
  public void alltoallv(long[] sendBytes, long[] receiveBytes) {
    Team team = sizesOnly(Collective.ALLTOALLV).pairs(sendBytes, receiveBytes).enter();
    Alltoall.run(team, sendBytes, receiveBytes, new Bundle());
  }

  @Override
  public <T> List<@Nullable T> alltoallv(long[] sendBytes, long[] receiveBytes, List<T> values) {
    CollectiveStart start = withValues(Collective.ALLTOALLV).pairs(sendBytes, receiveBytes);
    return (List<@Nullable T>)
        list(Alltoall.run(start.enter(), sendBytes, receiveBytes, start.values(values)));
  }

  @Override
  public void reduceScatter(long bytesPerRank) {
    Team team = sizesOnly(Collective.REDUCE_SCATTER).bytes(bytesPerRank).enter();
    ReduceScatter.run(team, Sizes.each(bytesPerRank), new Bundle(), Combiner.NONE);
  }

  @Override
  public <T> T reduceScatter(long bytesPerRank, List<T> values, BinaryOperator<T> operator) {
    CollectiveStart start = withValues(Collective.REDUCE_SCATTER).bytes(bytesPerRank);
    Sizes sizes = Sizes.each(bytesPerRank);
    return (T)
        present(ReduceScatter.run(start.enter(), sizes, start.values(values), combiner(operator)));
  }

  @Override
  public void reduceScatter(long[] bytes) {
    Team team = sizesOnly(Collective.REDUCE_SCATTER).listed(bytes).enter();
    ReduceScatter.run(team, Sizes.listed(bytes), new Bundle(), Combiner.NONE);
  }

  @Override
  public <T> T reduceScatter(long[] bytes, List<T> values, BinaryOperator<T> operator) {
    CollectiveStart start = withValues(Collective.REDUCE_SCATTER).listed(bytes);
    Sizes sizes = Sizes.listed(bytes);
    return (T)
        present(ReduceScatter.run(start.enter(), sizes, start.values(values), combiner(operator)));
  }

  @Override
  public void scan(long bytes) {
    Scan.run(sizesOnly(Collective.SCAN).bytes(bytes).enter(), bytes, null, Combiner.NONE, true);
  }

  @Override
  public <T> T scan(long bytes, T value, BinaryOperator<T> operator) {
    CollectiveStart start = withValues(Collective.SCAN).bytes(bytes);
    return (T)
        present(Scan.run(start.enter(), bytes, start.value(value), combiner(operator), true));
  }

  @Override
  public void exscan(long bytes) {
    Scan.run(sizesOnly(Collective.EXSCAN).bytes(bytes).enter(), bytes, null, Combiner.NONE, false);
  }

  @Override
  public <T> @Nullable T exscan(long bytes, T value, BinaryOperator<T> operator) {
    CollectiveStart start = withValues(Collective.EXSCAN).bytes(bytes);
    return (T) Scan.run(start.enter(), bytes, start.value(value), combiner(operator), false);
  }

  private CollectiveStart sizesOnly(Collective collective) {
    return new CollectiveStart(communicator(), collective, chosen(), /* values= */ false);
  }

  private CollectiveStart withValues(Collective collective) {
    return new CollectiveStart(communicator(), collective, chosen(), /* values= */ true);
  }

  private boolean isRoot(int root) {
    return communicator().rank() == root;
  }

  private List<?> list(Bundle bundle) {
    List<@Nullable Object> values = new ArrayList<>(communicator().size());
    for (int rank = 0; rank < communicator().size(); rank++) values.add(bundle.get(rank));
    return values;
  }

  private static Object present(@Nullable Object value) {
    return Objects.requireNonNull(value);
  }

  private static Combiner combiner(BinaryOperator<?> operator) {
    return new Combiner((BinaryOperator<Object>) operator);
  }
}
