package nsim.mpi.internal;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.CharBuffer;
import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;
import java.nio.IntBuffer;
import java.nio.LongBuffer;
import java.nio.ShortBuffer;

/** The primitive of which a datatype is made. Packed data has the host's byte order. */
public enum Element {
  BYTE(1, byte.class, ByteBuffer.class),
  BOOLEAN(1, boolean.class, ByteBuffer.class),
  CHAR(2, char.class, CharBuffer.class),
  SHORT(2, short.class, ShortBuffer.class),
  INT(4, int.class, IntBuffer.class),
  LONG(8, long.class, LongBuffer.class),
  FLOAT(4, float.class, FloatBuffer.class),
  DOUBLE(8, double.class, DoubleBuffer.class),
  FLOAT_COMPLEX(8, float.class, FloatBuffer.class),
  DOUBLE_COMPLEX(16, double.class, DoubleBuffer.class);

  private final int bytes;
  private final Class<?> primitive;
  private final Class<?> buffer;

  Element(int bytes, Class<?> primitive, Class<?> buffer) {
    this.bytes = bytes;
    this.primitive = primitive;
    this.buffer = buffer;
  }

  public int bytes() {
    return bytes;
  }

  /**
   * For a complex number, the type of its real and imaginary parts. For any other element, the
   * element itself.
   */
  public Element part() {
    return switch (this) {
      case FLOAT_COMPLEX -> FLOAT;
      case DOUBLE_COMPLEX -> DOUBLE;
      default -> this;
    };
  }

  public Class<?> primitive() {
    return primitive;
  }

  /**
   * Whether this element may be used with an array or buffer. The element byte suits any memory,
   * and a buffer of bytes suits any element.
   */
  public boolean fits(Object memory) {
    return this == BYTE
        || memory instanceof ByteBuffer
        || memory instanceof byte[]
        || buffer.isInstance(memory)
        || primitive.arrayType().isInstance(memory);
  }

  public static ByteBuffer wrap(byte[] packed) {
    return ByteBuffer.wrap(packed).order(ByteOrder.nativeOrder());
  }
}
