package nsim.mpi;

import java.util.List;
import java.util.stream.IntStream;
import nsim.mgen.Communicator;
import nsim.mgen.Mgen;
import nsim.mpi.internal.RankExit;
import org.jspecify.annotations.Nullable;

/**
 * A communicator. A buffer is a flat array of primitives or a {@link java.nio.Buffer}; a message's
 * simulated size is that of its data. Collectives use the configured algorithms.
 */
public class Comm extends Movements {
  /** For {@link Intracomm#splitType}: the ranks of one node. */
  public static final int TYPE_SHARED = 0;

  Comm(Mgen world, @Nullable Communicator communicator) {
    super(world, communicator);
  }

  /** Returns the same ranks, with messages that never match this communicator's. */
  public Comm dup() {
    return new Comm(world, ranks().duplicate());
  }

  /** Returns the ranks as a group. */
  public Group getGroup() {
    return new Group(world.rank(), IntStream.range(0, getSize()).map(ranks()::worldRank).toArray());
  }

  /** Fails the run. */
  public void abort(int errorcode) {
    throw new RankExit("abort(" + errorcode + ")", /* success= */ false);
  }

  /** Combines the items of all ranks at the root. */
  public void reduce(
      Object sendbuf, @Nullable Object recvbuf, int count, Datatype type, Op op, int root) {
    Region own = new Region("reduce", sendbuf, count, type);
    byte[] result = ranks().reduce(own.bytes(), root, own.pack(), op.on(own));
    if (result != null) new Region("reduce", recvbuf, count, type).store(result);
  }

  /** Reduces in place. */
  public void reduce(Object buf, int count, Datatype type, Op op, int root) {
    reduce(buf, buf, count, type, op, root);
  }

  /** Combines the items of all ranks, and gives each the result. */
  public void allReduce(Object sendbuf, Object recvbuf, int count, Datatype type, Op op) {
    Region own = new Region("allReduce", sendbuf, count, type);
    new Region("allReduce", recvbuf, count, type)
        .store(ranks().allreduce(own.bytes(), own.pack(), op.on(own)));
  }

  /** The same in place. */
  public void allReduce(Object buf, int count, Datatype type, Op op) {
    allReduce(buf, buf, count, type, op);
  }

  /** Combines the items of all ranks, and deals the result out in blocks of the listed counts. */
  public void reduceScatter(
      Object sendbuf, Object recvbuf, int[] recvcounts, Datatype type, Op op) {
    List<Region> all = Region.listed("reduceScatter", sendbuf, recvcounts, null, type, getSize());
    Region own = new Region("reduceScatter", recvbuf, recvcounts[getRank()], type);
    own.store(ranks().reduceScatter(Region.sizes(all), Region.packAll(all), op.on(own)));
  }

  /** The same in place; the result is at the buffer's start. */
  public void reduceScatter(Object buf, int[] counts, Datatype type, Op op) {
    reduceScatter(buf, buf, counts, type, op);
  }

  /** Combines the items of all ranks, and deals the result out in equal blocks. */
  public void reduceScatterBlock(
      Object sendbuf, Object recvbuf, int recvcount, Datatype type, Op op) {
    List<Region> all = Region.each("reduceScatterBlock", sendbuf, recvcount, type, getSize());
    Region own = new Region("reduceScatterBlock", recvbuf, recvcount, type);
    own.store(ranks().reduceScatter(own.bytes(), Region.packAll(all), op.on(own)));
  }

  /** The same in place; the result is at the buffer's start. */
  public void reduceScatterBlock(Object buf, int count, Datatype type, Op op) {
    reduceScatterBlock(buf, buf, count, type, op);
  }
}
