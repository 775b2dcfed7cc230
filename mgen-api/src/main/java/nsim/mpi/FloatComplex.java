package nsim.mpi;

import java.nio.ByteBuffer;
import java.nio.FloatBuffer;

/** A view of one {@link MPI#FLOAT_COMPLEX} in an array or buffer. */
public final class FloatComplex {
  private final FloatBuffer parts;

  private FloatComplex(FloatBuffer buffer, int index) {
    parts = buffer.duplicate().clear().position(2 * index).slice();
  }

  /** Returns a view of the first number. */
  public static FloatComplex get(FloatBuffer buffer) {
    return get(buffer, 0);
  }

  /** Returns a view of one of the numbers. */
  public static FloatComplex get(FloatBuffer buffer, int index) {
    return new FloatComplex(buffer, index);
  }

  /** Returns a view of the first number. */
  public static FloatComplex get(float[] array) {
    return get(array, 0);
  }

  /** Returns a view of one of the numbers. */
  public static FloatComplex get(float[] array, int index) {
    return new FloatComplex(FloatBuffer.wrap(array), index);
  }

  /** Returns a view of the first number. */
  public static FloatComplex get(ByteBuffer buffer) {
    return get(buffer, 0);
  }

  /** Returns a view of one of the numbers. */
  public static FloatComplex get(ByteBuffer buffer, int index) {
    return new FloatComplex(buffer.asFloatBuffer(), index);
  }

  /** Reads the real part. */
  public float getReal() {
    return parts.get(0);
  }

  /** Reads the imaginary part. */
  public float getImag() {
    return parts.get(1);
  }

  /** Writes the real part. */
  public void putReal(float real) {
    parts.put(0, real);
  }

  /** Writes the imaginary part. */
  public void putImag(float imag) {
    parts.put(1, imag);
  }

  /** Returns the buffer from this number on. */
  public FloatBuffer getBuffer() {
    return parts.duplicate();
  }
}
