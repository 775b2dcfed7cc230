package nsim.mgen.internal.collective;

/** The sizes in bytes of a collective's blocks, which are numbered from 0. */
public sealed interface Sizes {
  /**
   * Adds up every {@code stride}th block from {@code first} up to but not including {@code end}.
   */
  long sum(int first, int end, int stride);

  default long of(int block) {
    return sum(block, block + 1, 1);
  }

  /**
   * Adds up {@code count} consecutive blocks from {@code first}, wrapping from the last of all
   * {@code blocks} to block 0.
   */
  default long around(int first, int count, int blocks) {
    return sum(first, Math.min(first + count, blocks), 1) + sum(0, first + count - blocks, 1);
  }

  static Sizes each(long bytes) {
    return new Even(bytes, 0);
  }

  static Sizes cut(long total, int pieces) {
    return new Even(total / pieces, (int) (total % pieces));
  }

  static Sizes listed(long[] bytes) {
    return new Listed(bytes);
  }

  /** Blocks of one size, but for the first few, which are a byte larger. */
  record Even(long bytes, int larger) implements Sizes {
    @Override
    public long sum(int first, int end, int stride) {
      return bytes * count(first, end, stride) + count(first, Math.min(end, larger), stride);
    }

    private static int count(int first, int end, int stride) {
      return Math.max(0, Math.ceilDiv(end - first, stride));
    }
  }

  /** The program's own array, which is not copied, since all ranks may share it. */
  final class Listed implements Sizes {
    private final long[] bytes;

    private Listed(long[] bytes) {
      this.bytes = bytes;
    }

    @Override
    public long sum(int first, int end, int stride) {
      long sum = 0;
      for (int block = first; block < end; block += stride) sum += bytes[block];
      return sum;
    }
  }
}
