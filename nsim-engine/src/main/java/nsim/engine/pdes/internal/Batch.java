package nsim.engine.pdes.internal;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Inputs on their way from one partition to another, as plain numbers. */
public final class Batch {
  private static final int WORDS = 6;

  /** Takes one input; the arguments are those of {@link nsim.engine.pdes.Context#send}. */
  @FunctionalInterface
  public interface Receiver {
    void deliver(int target, long time, int port, long first, long second, long third, long fourth);
  }

  private long[] words = new long[8 * WORDS];
  private int used;

  void add(int target, long time, int port, long first, long second, long third, long fourth) {
    if (used == words.length) words = Arrays.copyOf(words, 2 * used);
    words[used] = ((long) target << Integer.SIZE) | Integer.toUnsignedLong(port);
    words[used + 1] = time;
    words[used + 2] = first;
    words[used + 3] = second;
    words[used + 4] = third;
    words[used + 5] = fourth;
    used += WORDS;
  }

  /** Hands over the inputs in the order in which they were added, and empties the batch. */
  public void drainTo(Receiver receiver) {
    for (int at = 0; at < used; at += WORDS) {
      int target = (int) (words[at] >>> Integer.SIZE);
      receiver.deliver(
          target,
          words[at + 1],
          (int) words[at],
          words[at + 2],
          words[at + 3],
          words[at + 4],
          words[at + 5]);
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
