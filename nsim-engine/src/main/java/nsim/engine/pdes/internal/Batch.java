package nsim.engine.pdes.internal;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Inputs on their way from one partition to another, as plain numbers. */
public final class Batch {
  private static final int WORDS = 6;

  /**
   * Most inputs of a network have only their first number. They take half the words, since crossing
   * to another core's cache is much of their cost, and the sign of their first word says so.
   */
  private static final int SHORT_WORDS = 3;

  /** Takes one input; the arguments are those of {@link nsim.engine.pdes.Context#send}. */
  @FunctionalInterface
  public interface Receiver {
    void deliver(int target, long time, int port, long first, long second, long third, long fourth);
  }

  private long[] words = new long[8 * WORDS];
  private int used;

  void add(int target, long time, int port, long first, long second, long third, long fourth) {
    if (used + WORDS > words.length) words = Arrays.copyOf(words, 2 * words.length);
    long address = ((long) target << Integer.SIZE) | Integer.toUnsignedLong(port);
    words[used + 1] = time;
    words[used + 2] = first;
    if ((second | third | fourth) == 0) {
      words[used] = ~address;
      used += SHORT_WORDS;
      return;
    }
    words[used] = address;
    words[used + 3] = second;
    words[used + 4] = third;
    words[used + 5] = fourth;
    used += WORDS;
  }

  /** Hands over the inputs in the order in which they were added, and empties the batch. */
  public void drainTo(Receiver receiver) {
    for (int at = 0; at < used; ) {
      boolean full = words[at] >= 0;
      long address = full ? words[at] : ~words[at];
      receiver.deliver(
          (int) (address >>> Integer.SIZE),
          words[at + 1],
          (int) address,
          words[at + 2],
          full ? words[at + 3] : 0,
          full ? words[at + 4] : 0,
          full ? words[at + 5] : 0);
      at += full ? WORDS : SHORT_WORDS;
    }
    used = 0;
  }

  public int bytes() {
    return used * Long.BYTES;
  }

  public void writeTo(ByteBuffer buffer) {
    buffer.asLongBuffer().put(words, 0, used);
    buffer.position(buffer.position() + bytes());
  }

  /** Reads so many bytes, which one or more batches wrote. */
  public static Batch readFrom(ByteBuffer buffer, int bytes) {
    Batch batch = new Batch();
    batch.used = bytes / Long.BYTES;
    batch.words = new long[batch.used + WORDS];
    buffer.asLongBuffer().get(batch.words, 0, batch.used);
    buffer.position(buffer.position() + bytes);
    return batch;
  }
}
