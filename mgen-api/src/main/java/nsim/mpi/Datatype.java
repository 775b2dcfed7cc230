package nsim.mpi;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import nsim.mpi.internal.Element;
import nsim.mpi.internal.TypeMap;
import nsim.mpi.internal.TypeMap.Block;

/**
 * What a buffer holds: one of the constants of {@link MPI}, or a pattern made of them. As in Open
 * MPI, sizes and bounds are given in the type's primitives, but in bytes for structs and pairs.
 */
public final class Datatype extends Attributed implements Freeable, Cloneable {
  final TypeMap layout;
  private final boolean predefined;
  private boolean freed;

  /** For the simulator; programs use the constants and the {@code create} methods. */
  public Datatype(TypeMap layout) {
    this(layout, "");
  }

  /** For the simulator, whose own types have names. */
  public Datatype(TypeMap layout, String name) {
    super(name);
    this.layout = layout;
    predefined = !name.isEmpty();
  }

  /** Returns the type of so many consecutive items. */
  public static Datatype createContiguous(int count, Datatype oldType) {
    return of("createContiguous", oldType, 1, _ -> new Block(oldType.layout, count, 0));
  }

  /** Returns the type of so many equal blocks, whose starts are a stride of items apart. */
  public static Datatype createVector(int count, int blockLength, int stride, Datatype oldType) {
    return vector("createVector", count, blockLength, stride * oldType.layout.extent(), oldType);
  }

  /** Like {@link #createVector}, with a stride in bytes. */
  public static Datatype createHVector(int count, int blockLength, int stride, Datatype oldType) {
    return vector("createHVector", count, blockLength, stride, oldType);
  }

  /** Returns the type of blocks with these lengths and displacements, counted in items. */
  public static Datatype createIndexed(int[] blockLengths, int[] displacements, Datatype oldType) {
    return indexed("createIndexed", blockLengths, displacements, oldType.layout.extent(), oldType);
  }

  /** Like {@link #createIndexed}, with displacements in bytes. */
  public static Datatype createHIndexed(int[] blockLengths, int[] displacements, Datatype oldType) {
    return indexed("createHIndexed", blockLengths, displacements, 1, oldType);
  }

  /** Like {@link #createHIndexed}, with a type for each block. */
  public static Datatype createStruct(int[] blockLengths, int[] displacements, Datatype[] types) {
    String call = "createStruct";
    checkEnough(call, blockLengths, Math.min(displacements.length, types.length));
    return of(
        call,
        Element.BYTE,
        blockLengths.length,
        at -> new Block(types[at].live(call), blockLengths[at], displacements[at]));
  }

  /** Returns a type with the same data, and a lower bound and extent given in bytes. */
  public static Datatype createResized(Datatype oldType, int lowerBound, int extent) {
    return new Datatype(oldType.live("createResized").withBounds(lowerBound, extent));
  }

  private static Datatype vector(String call, int count, int length, long stride, Datatype old) {
    return of(call, old, count, at -> new Block(old.layout, length, at * stride));
  }

  private static Datatype indexed(
      String call, int[] lengths, int[] displacements, long unit, Datatype old) {
    checkEnough(call, lengths, displacements.length);
    return of(
        call,
        old,
        lengths.length,
        at -> new Block(old.layout, lengths[at], displacements[at] * unit));
  }

  private static void checkEnough(String call, int[] lengths, int described) {
    if (described < lengths.length) {
      throw new MPIException(
          MPI.ERR_ARG,
          "%s: there are %d block lengths, but another array has only %d entries"
              .formatted(call, lengths.length, described));
    }
  }

  private static Datatype of(String call, Datatype old, int count, IntFunction<Block> block) {
    return of(call, old.live(call).element(), count, block);
  }

  private static Datatype of(String call, Element element, int count, IntFunction<Block> block) {
    Region.checkCount(call, count);
    List<Block> blocks = IntStream.range(0, count).mapToObj(block).toList();
    blocks.forEach(each -> Region.checkCount(call, each.count()));
    return new Datatype(TypeMap.of(element, blocks));
  }

  /** Returns how much data an item has. */
  public int getSize() {
    return inPrimitives(layout.size());
  }

  /** Returns the distance from one item to the next. */
  public int getExtent() {
    return inPrimitives(layout.extent());
  }

  /** Returns where an item's extent starts. */
  public int getLb() {
    return inPrimitives(layout.lowerBound());
  }

  /** Returns where an item's data starts, whatever its bounds. */
  public int getTrueLb() {
    return inPrimitives(layout.start(1));
  }

  /** Returns the distance that an item's data spans, whatever its bounds. */
  public int getTrueExtent() {
    return inPrimitives(layout.end(1) - layout.start(1));
  }

  private int inPrimitives(long bytes) {
    return Math.toIntExact(bytes / layout.element().bytes());
  }

  /** Does nothing, since a type is ready when it is made. */
  public void commit() {}

  /** Returns an equal type, with the same attributes. */
  public Datatype dup() {
    Datatype copy = new Datatype(live("dup"));
    copy.attributes.putAll(attributes);
    return copy;
  }

  @Override
  public Datatype clone() {
    return dup();
  }

  @Override
  public void free() {
    if (predefined) throw new MPIException(MPI.ERR_TYPE, "free: " + getName() + " is predefined");
    freed = true;
  }

  /** Tells whether it is {@link MPI#DATATYPE_NULL}, or has been freed. */
  public boolean isNull() {
    return freed;
  }

  TypeMap live(String call) {
    if (freed) {
      throw new MPIException(MPI.ERR_TYPE, call + ": the datatype is null, or has been freed");
    }
    return layout;
  }
}
