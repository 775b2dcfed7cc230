package nsim.mgen.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import nsim.mgen.Cartesian;

/** One rank's handle on a Cartesian communicator. */
final class RankGrid extends RankCommunicator implements Cartesian {
  private final int[] shape;
  private final boolean[] periodic;

  RankGrid(
      Endpoint endpoint, long context, Members members, int rank, int[] shape, boolean[] periodic) {
    super(endpoint, context, members, rank);
    this.shape = shape;
    this.periodic = periodic;
  }

  @Override
  public int[] shape() {
    return shape.clone();
  }

  @Override
  public boolean[] periodic() {
    return periodic.clone();
  }

  @Override
  public int[] coordinates(int rank) {
    checkRank("coordinates", "rank", rank);
    int[] coordinates = new int[shape.length];
    for (int axis = shape.length - 1; axis >= 0; axis--) {
      coordinates[axis] = rank % shape[axis];
      rank /= shape[axis];
    }
    return coordinates;
  }

  @Override
  public int rankAt(int... coordinates) {
    checkOneEach("rankAt", coordinates.length);
    int rank = 0;
    for (int axis = 0; axis < shape.length; axis++) {
      int wrapped = Math.floorMod(coordinates[axis], shape[axis]);
      if (wrapped != coordinates[axis] && !periodic[axis]) return NO_RANK;
      rank = rank * shape[axis] + wrapped;
    }
    return rank;
  }

  @Override
  public int neighbour(int axis, int steps) {
    if (axis < 0 || axis >= shape.length) {
      throw misuse("neighbour", "there is no axis " + axis + " in " + Arrays.toString(shape));
    }
    int[] coordinates = coordinates(rank());
    coordinates[axis] += periodic[axis] ? steps % shape[axis] : Math.min(steps, shape[axis]);
    return rankAt(coordinates);
  }

  @Override
  public Cartesian subgrid(boolean... kept) {
    checkOneEach("subgrid", kept.length);
    long call = enter(Signature.of("subgrid", "keeping " + Arrays.toString(kept)), null);
    int[] coordinates = coordinates(rank());
    Members slice = members;
    int rank = 0;
    int stride = 1;
    for (int axis = shape.length - 1; axis >= 0; axis--) {
      if (kept[axis]) {
        rank += coordinates[axis] * stride;
        stride *= shape[axis];
      } else {
        slice = new Members.Slice(slice, stride, shape[axis], coordinates[axis]);
      }
    }
    int[] axes = IntStream.range(0, shape.length).filter(axis -> kept[axis]).toArray();
    int[] sides = new int[axes.length];
    boolean[] joined = new boolean[axes.length];
    for (int axis = 0; axis < axes.length; axis++) {
      sides[axis] = shape[axes[axis]];
      joined[axis] = periodic[axes[axis]];
    }
    long child = Contexts.child(context, call, slice.worldRank(0));
    return new RankGrid(endpoint, child, slice, rank, sides, joined);
  }

  @Override
  public Cartesian duplicate() {
    long child = Contexts.child(context, enter(Signature.of("duplicate", ""), null), 0);
    return new RankGrid(endpoint, child, members, rank(), shape, periodic);
  }

  private void checkOneEach(String call, int count) {
    if (count != shape.length) throw misuse(call, count + " values for " + shape.length + " axes");
  }
}
