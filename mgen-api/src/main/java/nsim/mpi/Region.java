package nsim.mpi;

import java.lang.foreign.MemorySegment;
import java.nio.Buffer;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import nsim.mgen.Message;
import nsim.mpi.internal.Element;
import org.jspecify.annotations.Nullable;

/**
 * Items in a program's array or buffer. As in Open MPI, a buffer is used from its start, whatever
 * its position and limit.
 *
 * @param call the program's call, for errors
 */
record Region(String call, @Nullable Object buffer, long first, int count, Datatype type) {
  Region {
    if (count < 0) throw new MPIException(call + ": the count " + count + " is negative");
    if (first < 0) throw new MPIException(call + ": the displacement " + first + " is negative");
    if (count > 0) {
      long room = memory(call, buffer).byteSize();
      Element element = type.layout.element();
      if (!element.fits(Objects.requireNonNull(buffer))) {
        throw new MPIException(
            "%s: a %s cannot hold MPI.%s"
                .formatted(call, buffer.getClass().getSimpleName(), element));
      }
      long needed = type.layout.reach(first + count);
      if (needed > room) {
        throw new MPIException(
            "%s: the buffer has %d B, but the call needs %d B".formatted(call, room, needed));
      }
    }
  }

  Region(String call, @Nullable Object buffer, int count, Datatype type) {
    this(call, buffer, 0, count, type);
  }

  /** Equal blocks, one after another. */
  static List<Region> each(
      String call, @Nullable Object buffer, int count, Datatype type, int ranks) {
    return IntStream.range(0, ranks)
        .mapToObj(rank -> new Region(call, buffer, (long) rank * count, count, type))
        .toList();
  }

  /** Blocks of the listed counts; with no displacements, one after another. */
  static List<Region> listed(
      String call,
      @Nullable Object buffer,
      int @Nullable [] counts,
      int @Nullable [] displacements,
      Datatype type,
      int ranks) {
    if (counts == null
        || counts.length < ranks
        || (displacements != null && displacements.length < ranks)) {
      throw new MPIException(
          call + ": counts and displacements are needed for " + ranks + " ranks");
    }
    List<Region> blocks = new ArrayList<>(ranks);
    long next = 0;
    for (int rank = 0; rank < ranks; rank++) {
      long start = displacements == null ? next : displacements[rank];
      blocks.add(new Region(call, buffer, start, counts[rank], type));
      next += counts[rank];
    }
    return blocks;
  }

  static long[] sizes(List<Region> blocks) {
    return blocks.stream().mapToLong(Region::bytes).toArray();
  }

  static List<byte[]> packAll(List<Region> blocks) {
    return blocks.stream().map(Region::pack).toList();
  }

  static void fillAll(List<Region> blocks, List<? extends @Nullable Object> packed) {
    for (int rank = 0; rank < blocks.size(); rank++) {
      if (packed.get(rank) instanceof byte[] block) blocks.get(rank).fill(block, rank);
    }
  }

  long bytes() {
    return count * type.layout.size();
  }

  byte[] pack() {
    byte[] packed = new byte[Math.toIntExact(bytes())];
    if (count > 0) type.layout.copy(memory(call, buffer), first, packed, /* toMemory= */ false);
    return packed;
  }

  Message message() {
    return Message.of(bytes()).payload(pack());
  }

  /** Stores a collective's block, which must be just as large as was expected. */
  void fill(byte[] packed, int source) {
    if (packed.length != bytes()) throw mismatch(packed.length, source);
    store(packed);
  }

  /** Stores a message, which may be shorter than was allowed for. */
  Status receive(nsim.mgen.Status message) {
    if (message.bytes() > bytes()) throw mismatch(message.bytes(), message.source());
    if (message.hasPayload()) store(message.payload(byte[].class));
    return new Status(message);
  }

  void store(byte[] packed) {
    if (packed.length == 0) return;
    MemorySegment memory = memory(call, buffer);
    type.layout.copy(memory, first, packed, /* toMemory= */ true);
    if (buffer instanceof boolean[] flags) {
      ByteBuffer bytes = memory.asByteBuffer();
      for (int index = 0; index < flags.length; index++) flags[index] = bytes.get(index) != 0;
    }
  }

  private MPIException mismatch(long sent, int source) {
    return new MPIException(
        "%s: rank %d sent %d B, but this rank gave a count for %d B"
            .formatted(call, source, sent, bytes()));
  }

  /** A view of the buffer; but of booleans, which have none, a copy. */
  private static MemorySegment memory(String call, @Nullable Object buffer) {
    return switch (buffer) {
      case byte[] array -> MemorySegment.ofArray(array);
      case char[] array -> MemorySegment.ofArray(array);
      case short[] array -> MemorySegment.ofArray(array);
      case int[] array -> MemorySegment.ofArray(array);
      case long[] array -> MemorySegment.ofArray(array);
      case float[] array -> MemorySegment.ofArray(array);
      case double[] array -> MemorySegment.ofArray(array);
      case Buffer view -> MemorySegment.ofBuffer(view.duplicate().clear());
      case boolean[] flags -> {
        byte[] bytes = new byte[flags.length];
        for (int index = 0; index < flags.length; index++) {
          bytes[index] = (byte) (flags[index] ? 1 : 0);
        }
        yield MemorySegment.ofArray(bytes);
      }
      case null -> throw new MPIException(call + ": the buffer is null");
      default ->
          throw new MPIException(
              "%s: a %s is neither a flat array of primitives nor a Buffer"
                  .formatted(call, buffer.getClass().getSimpleName()));
    };
  }
}
