package nsim.mpi;

import nsim.mgen.Communicator;
import nsim.mgen.Mgen;
import org.jspecify.annotations.Nullable;

/** A communicator from which others can be made. */
public class Intracomm extends Comm {
  /** For the simulator; programs start from {@link MPI#COMM_WORLD}. */
  public Intracomm(Mgen world, @Nullable Communicator communicator) {
    super(world, communicator);
  }

  @Override
  public Intracomm dup() {
    return new Intracomm(world, ranks().duplicate());
  }

  /** Returns the ranks with the same color, in order of key; null for {@link MPI#UNDEFINED}. */
  public Intracomm split(int color, int key) {
    Communicator part = ranks().split(color, key);
    return new Intracomm(world, color == MPI.UNDEFINED ? null : part);
  }

  /** For {@link #TYPE_SHARED}, returns the ranks on the caller's node, in order of key. */
  public Intracomm splitType(int splitType, int key, @Nullable Info info) {
    return split(splitType == TYPE_SHARED ? world.node(world.rank()) : MPI.UNDEFINED, key);
  }

  /** Returns the communicator of a group, which is null on other ranks. It costs a split. */
  public Intracomm create(Group group) {
    int rank = group.getRank();
    return split(rank == MPI.UNDEFINED ? MPI.UNDEFINED : group.first(), rank);
  }

  /** Returns the ranks as a grid, never reordered. It is null on ranks beyond the grid. */
  public CartComm createCart(int[] dims, boolean[] periods, boolean reorder) {
    double points = 1;
    for (int side : dims) points *= side;
    Communicator inside = ranks();
    if (points > 0 && points < getSize()) {
      inside = ranks().split(getRank() < points ? 0 : 1, 0);
      if (getRank() >= points) return new CartComm(world, null);
    }
    return new CartComm(world, inside.cartesian(dims, periods));
  }

  /** Combines the items of the ranks up to and including the caller. */
  public void scan(Object sendbuf, Object recvbuf, int count, Datatype type, Op op) {
    Region own = new Region("scan", sendbuf, count, type);
    new Region("scan", recvbuf, count, type)
        .store(ranks().scan(own.bytes(), own.pack(), op.on(own)));
  }

  /** The same in place. */
  public void scan(Object buf, int count, Datatype type, Op op) {
    scan(buf, buf, count, type, op);
  }

  /** Combines the items of the ranks before the caller. Rank 0's buffer stays as it is. */
  public void exScan(Object sendbuf, @Nullable Object recvbuf, int count, Datatype type, Op op) {
    Region own = new Region("exScan", sendbuf, count, type);
    byte[] result = ranks().exscan(own.bytes(), own.pack(), op.on(own));
    if (result != null) new Region("exScan", recvbuf, count, type).store(result);
  }

  /** The same in place. */
  public void exScan(Object buf, int count, Datatype type, Op op) {
    exScan(buf, buf, count, type, op);
  }
}
