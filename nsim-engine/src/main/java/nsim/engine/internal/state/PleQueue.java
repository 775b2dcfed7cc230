package nsim.engine.internal.state;

import nsim.engine.pdes.Time;

/**
 * A view of the {@link PacketLevelEvent}s in one virtual channel's buffer. They are added in time
 * order, perhaps long before their time, and only the head may move.
 */
public final class PleQueue {
  /** When the packet's head may leave this buffer. A compact one has only this and its route. */
  private static final int READY = 0;

  private static final int ROUTE = 1;
  private static final int COMPACT_WORDS = 2;
  private static final int EXTENT = 2;
  private static final int IDENTITY = 3;
  private static final int BIRTH = 4;
  private static final int FULL_WORDS = 5;

  private final RouterState state;
  private final int channel;
  private final int index;

  PleQueue(RouterState state, int channel, int index) {
    this.state = state;
    this.channel = channel;
    this.index = index;
  }

  private static int width(long route) {
    return CompactPle.is(route) ? COMPACT_WORDS : FULL_WORDS;
  }

  /**
   * Adds a packet. Returns when the router must wake for it, or never unless the queue was empty.
   */
  public long add(long ready, long route, long extent, long identity, long birth) {
    return add(state.withFreeChunk(), index, channel, ready, route, extent, identity, birth);
  }

  /** The array must have a free chunk. */
  static long add(
      long[] words,
      int index,
      int channel,
      long ready,
      long route,
      long extent,
      long identity,
      long birth) {
    boolean isHead = Fifo.isEmpty(words, index);
    int cell = Fifo.push(words, index, width(route));
    words[cell + READY] = ready;
    words[cell + ROUTE] = route;
    if (!CompactPle.is(route)) {
      words[cell + EXTENT] = extent;
      words[cell + IDENTITY] = identity;
      words[cell + BIRTH] = birth;
    }
    if (!isHead) return Time.NEVER;
    RouterState.setOccupied(words, channel);
    return RouterState.wakeCrossbar(words, ready);
  }

  /** Tells whether another packet follows the head, which has this route. */
  static boolean removeHead(long[] words, int index, long route) {
    return Fifo.pop(words, index, width(route)) != 0;
  }

  static long headReady(long[] words, int index) {
    return words[Fifo.first(words, index) + READY];
  }

  static long headRoute(long[] words, int index) {
    return words[Fifo.first(words, index) + ROUTE];
  }

  static long headExtent(long[] words, int index) {
    return words[Fifo.first(words, index) + EXTENT];
  }

  static long headIdentity(long[] words, int index) {
    int cell = Fifo.first(words, index);
    long route = words[cell + ROUTE];
    return CompactPle.is(route) ? CompactPle.identity(route) : words[cell + IDENTITY];
  }

  static long headBirth(long[] words, int index) {
    int cell = Fifo.first(words, index);
    long route = words[cell + ROUTE];
    return CompactPle.is(route) ? words[cell + READY] - CompactPle.age(route) : words[cell + BIRTH];
  }

  /** Never, if the queue is empty. */
  public long headReady() {
    return Fifo.isEmpty(state.words, index) ? Time.NEVER : headReady(state.words, index);
  }

  public void setHeadRoute(long route) {
    state.words[Fifo.first(state.words, index) + ROUTE] = route;
  }

  int size() {
    long[] words = state.words;
    int count = 0;
    int cell = Fifo.first(words, index);
    for (; cell != 0; cell = Fifo.next(words, index, cell, width(words[cell + ROUTE]))) count++;
    return count;
  }
}
