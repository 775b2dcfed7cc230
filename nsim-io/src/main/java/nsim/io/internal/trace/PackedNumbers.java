package nsim.io.internal.trace;

import java.util.Arrays;
import nsim.mgen.internal.text.BadValueException;

/**
 * A growing list of numbers in a variable-length encoding, which keeps a long trace small in
 * memory. It can only be read in order.
 */
public final class PackedNumbers {
  private static final int LONGEST = Integer.MAX_VALUE - 16;
  private static final int MOST_BYTES_EACH = 10;
  private static final int BITS = 7;
  private static final int MORE = 1 << BITS;

  private byte[] bytes = new byte[2 * MOST_BYTES_EACH];
  private int length;

  public void add(long number) {
    if (bytes.length - length < MOST_BYTES_EACH) {
      if (bytes.length == LONGEST) {
        throw new BadValueException("one rank's part of a trace is over the limit of 2 GiB");
      }
      bytes = Arrays.copyOf(bytes, (int) Math.min(LONGEST, bytes.length * 3L / 2));
    }
    // The sign goes to the lowest bit, so that small negative numbers are short too.
    long rest = (number << 1) ^ (number >> (Long.SIZE - 1));
    for (; (rest & -MORE) != 0; rest >>>= BITS) bytes[length++] = (byte) (rest | MORE);
    bytes[length++] = (byte) rest;
  }

  public Cursor cursor() {
    return new Cursor();
  }

  /** A position from which the numbers are read in order. */
  public final class Cursor {
    private int position;

    public boolean hasNext() {
      return position < length;
    }

    public long next() {
      long folded = 0;
      for (int shift = 0; ; shift += BITS) {
        byte part = bytes[position++];
        folded |= (long) (part & (MORE - 1)) << shift;
        if (part >= 0) return (folded >>> 1) ^ -(folded & 1);
      }
    }
  }
}
