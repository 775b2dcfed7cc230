package nsim.mpi.internal;

import java.lang.foreign.MemorySegment;
import java.nio.Buffer;
import org.jspecify.annotations.Nullable;

/**
 * The memory of a program's array or buffer, as bytes.
 *
 * @param origin the offset at which the buffer starts; for a slice, the earlier bytes of its array
 *     are kept too, since a datatype with negative strides may reach them
 */
public record BufferBytes(MemorySegment bytes, long origin) {
  /**
   * Returns a view of the memory, or a copy if it is an array of booleans. Returns null if the
   * object is neither a flat array nor a buffer.
   */
  public static @Nullable BufferBytes of(Object buffer) {
    if (buffer instanceof Buffer view) {
      MemorySegment own = MemorySegment.ofBuffer(view.duplicate().clear());
      MemorySegment whole = own.heapBase().map(BufferBytes::ofArray).orElse(null);
      if (whole == null) return new BufferBytes(own, 0);
      return new BufferBytes(whole.asSlice(0, own.address() + own.byteSize()), own.address());
    }
    MemorySegment array = ofArray(buffer);
    return array == null ? null : new BufferBytes(array, 0);
  }

  /** The bytes from the origin on. */
  public long room() {
    return bytes.byteSize() - origin;
  }

  private static @Nullable MemorySegment ofArray(Object buffer) {
    return switch (buffer) {
      case byte[] array -> MemorySegment.ofArray(array);
      case char[] array -> MemorySegment.ofArray(array);
      case short[] array -> MemorySegment.ofArray(array);
      case int[] array -> MemorySegment.ofArray(array);
      case long[] array -> MemorySegment.ofArray(array);
      case float[] array -> MemorySegment.ofArray(array);
      case double[] array -> MemorySegment.ofArray(array);
      case boolean[] flags -> {
        byte[] bytes = new byte[flags.length];
        for (int index = 0; index < flags.length; index++) {
          bytes[index] = (byte) (flags[index] ? 1 : 0);
        }
        yield MemorySegment.ofArray(bytes);
      }
      default -> null;
    };
  }
}
