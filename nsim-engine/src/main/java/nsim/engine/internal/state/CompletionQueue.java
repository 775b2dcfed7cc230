package nsim.engine.internal.state;

import nsim.engine.pdes.Time;

/**
 * A view of the MLEs that a NIC has finished sending or receiving, each with its time, in order.
 */
public final class CompletionQueue {
  private static final int TIME = 0;
  private static final int IDENTITY = 1;
  private static final int HOPS = 2;
  private static final int WORDS = 3;

  private final RouterState state;
  private final int index;

  CompletionQueue(RouterState state, int index) {
    this.state = state;
    this.index = index;
  }

  public void add(long time, long identity, int hops) {
    long[] words = state.withFreeChunk();
    int cell = Fifo.push(words, index, WORDS);
    words[cell + HOPS] = hops;
    words[cell + TIME] = time;
    words[cell + IDENTITY] = identity;
  }

  /** Never, if the queue is empty. */
  public long headTime() {
    long[] words = state.words;
    return Fifo.isEmpty(words, index) ? Time.NEVER : words[Fifo.first(words, index) + TIME];
  }

  public int headHops() {
    return (int) state.words[Fifo.first(state.words, index) + HOPS];
  }

  /** Returns the identity that the head had. */
  public long removeHead() {
    long[] words = state.words;
    long identity = words[Fifo.first(words, index) + IDENTITY];
    Fifo.pop(words, index, WORDS);
    return identity;
  }
}
