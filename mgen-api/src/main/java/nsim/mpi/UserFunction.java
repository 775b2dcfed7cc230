package nsim.mpi;

import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.Objects;
import nsim.mpi.internal.Element;

/** A program's own reduction. It overrides either method. */
public abstract class UserFunction {
  /** Whether the reduction under way is of ints, as one of {@link MPI#INT2} can be. */
  private boolean ofInts;

  /** Makes one. */
  public UserFunction() {}

  /** Combines two arrays of primitives into the second; the first comes from lower ranks. */
  public void call(Object inVec, Object inOutVec, int count, Datatype datatype) {
    throw new MPIException("a UserFunction must override one of its two call methods");
  }

  /** Combines two buffers into the second; the first comes from lower ranks. */
  public void call(ByteBuffer in, ByteBuffer inOut, int count, Datatype datatype) {
    Region lower = asArray(in, count, datatype);
    Region higher = asArray(inOut, count, datatype);
    call(
        Objects.requireNonNull(lower.buffer()),
        Objects.requireNonNull(higher.buffer()),
        count,
        datatype);
    new Region("call", inOut, count, datatype).store(higher.pack());
  }

  final void combine(ByteBuffer in, ByteBuffer inOut, int count, Region like) {
    ofInts =
        (like.buffer() instanceof int[] || like.buffer() instanceof IntBuffer)
            && like.type().layout.runs().stream().allMatch(run -> run.element() == Element.INT);
    call(in, inOut, count, like.type());
  }

  private Region asArray(ByteBuffer bytes, int count, Datatype type) {
    Element element = ofInts ? Element.INT : type.layout.element();
    Object array = Array.newInstance(element.primitive(), bytes.capacity() / element.bytes());
    Region region = new Region("call", array, count, type);
    region.store(new Region("call", bytes, count, type).pack());
    return region;
  }
}
