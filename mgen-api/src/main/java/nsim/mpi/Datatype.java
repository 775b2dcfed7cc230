package nsim.mpi;

import java.util.stream.IntStream;
import nsim.mpi.internal.Layout;

/** What a buffer holds: one of the constants of {@link MPI}, or a pattern made of one. */
public final class Datatype {
  final Layout layout;

  /** For the simulator; programs use the constants and the {@code create} methods. */
  public Datatype(Layout layout) {
    this.layout = layout;
  }

  /** Returns the type of so many consecutive items. */
  public static Datatype createContiguous(int count, Datatype oldType) {
    return createVector(1, count, 0, oldType);
  }

  /** Returns the type of so many equal blocks, whose starts are a stride of items apart. */
  public static Datatype createVector(int count, int blockLength, int stride, Datatype oldType) {
    if (count < 0) throw new MPIException("createVector: the count " + count + " is negative");
    return createIndexed(
        IntStream.range(0, count).map(_ -> blockLength).toArray(),
        IntStream.range(0, count).map(block -> Math.multiplyExact(block, stride)).toArray(),
        oldType);
  }

  /** Returns the type of blocks with these lengths and displacements, counted in items. */
  public static Datatype createIndexed(int[] blockLengths, int[] displacements, Datatype oldType) {
    if (blockLengths.length != displacements.length
        || IntStream.concat(IntStream.of(blockLengths), IntStream.of(displacements))
            .anyMatch(value -> value < 0)) {
      throw new MPIException(
          "each block of a datatype needs a length and a displacement of 0 or more");
    }
    return new Datatype(oldType.layout.indexed(blockLengths, displacements));
  }

  /** Returns a type with the same data, whose items are an extent of bytes apart. */
  public static Datatype createResized(Datatype oldType, int lowerBound, int extent) {
    if (extent < 0) throw new MPIException("createResized: the extent " + extent + " is negative");
    return new Datatype(oldType.layout.withExtent(extent));
  }

  /** Returns the number of primitives in an item. */
  public int getSize() {
    return Math.toIntExact(layout.size() / layout.element().bytes());
  }

  /** Returns the number of primitives from one item's start to the next. */
  public int getExtent() {
    return Math.toIntExact(layout.extent() / layout.element().bytes());
  }

  /** Does nothing, since a type is ready when it is made. */
  public void commit() {}

  /** Does nothing, since the garbage collector frees a type. */
  public void free() {}
}
