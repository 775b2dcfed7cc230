package nsim.mpi;

import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;

/** A view of one {@link MPI#DOUBLE_COMPLEX} in an array or buffer. */
public final class DoubleComplex {
  private final DoubleBuffer parts;

  private DoubleComplex(DoubleBuffer buffer, int index) {
    parts = buffer.duplicate().clear().position(2 * index).slice();
  }

  /** Returns a view of the first number. */
  public static DoubleComplex get(DoubleBuffer buffer) {
    return get(buffer, 0);
  }

  /** Returns a view of one of the numbers. */
  public static DoubleComplex get(DoubleBuffer buffer, int index) {
    return new DoubleComplex(buffer, index);
  }

  /** Returns a view of the first number. */
  public static DoubleComplex get(double[] array) {
    return get(array, 0);
  }

  /** Returns a view of one of the numbers. */
  public static DoubleComplex get(double[] array, int index) {
    return new DoubleComplex(DoubleBuffer.wrap(array), index);
  }

  /** Returns a view of the first number. */
  public static DoubleComplex get(ByteBuffer buffer) {
    return get(buffer, 0);
  }

  /** Returns a view of one of the numbers. */
  public static DoubleComplex get(ByteBuffer buffer, int index) {
    return new DoubleComplex(buffer.asDoubleBuffer(), index);
  }

  /** Reads the real part. */
  public double getReal() {
    return parts.get(0);
  }

  /** Reads the imaginary part. */
  public double getImag() {
    return parts.get(1);
  }

  /** Writes the real part. */
  public void putReal(double real) {
    parts.put(0, real);
  }

  /** Writes the imaginary part. */
  public void putImag(double imag) {
    parts.put(1, imag);
  }

  /** Returns the buffer from this number on. */
  public DoubleBuffer getBuffer() {
    return parts.duplicate();
  }
}
