package nsim.engine.internal.state;

/**
 * A view of a NIC's queue of message-level events (MLE). An MLE asks the NIC to send some bytes to
 * a node: a message's data, one stripe of it, or a rendezvous request or reply. It is five words,
 * however many packets it will be.
 */
public final class MleQueue {
  private static final int READY = 0;
  private static final int REMAINING_BYTES = 1;
  private static final int IDENTITY = 2;

  /** The destination, and above it the MLE's lane. */
  private static final int DESTINATION = 3;

  private static final int GAP = 4;
  private static final int WORDS = 5;

  private final RouterState state;
  private final int index;

  MleQueue(RouterState state, int index) {
    this.state = state;
    this.index = index;
  }

  /** Takes the NIC's idle time after each packet in millionths of that packet's time. */
  public void add(long ready, long bytes, long identity, int destination, long gap, int lane) {
    long[] words = state.withFreeChunk();
    int cell = Fifo.push(words, index, WORDS);
    words[cell + READY] = ready;
    words[cell + REMAINING_BYTES] = bytes;
    words[cell + IDENTITY] = identity;
    words[cell + DESTINATION] = ((long) lane << Integer.SIZE) | destination;
    words[cell + GAP] = gap;
  }

  public boolean isEmpty() {
    return Fifo.isEmpty(state.words, index);
  }

  public void removeHead() {
    Fifo.pop(state.words, index, WORDS);
  }

  private long head(int word) {
    long[] words = state.words;
    return words[Fifo.first(words, index) + word];
  }

  /** When the head's first packet may start. */
  public long headReady() {
    return head(READY);
  }

  /** The head's bytes that are not yet in a packet. */
  public long headBytes() {
    return head(REMAINING_BYTES);
  }

  public void setHeadBytes(long bytes) {
    state.words[Fifo.first(state.words, index) + REMAINING_BYTES] = bytes;
  }

  public long headIdentity() {
    return head(IDENTITY);
  }

  public int headDestination() {
    return (int) head(DESTINATION);
  }

  public int headLane() {
    return (int) (head(DESTINATION) >>> Integer.SIZE);
  }

  public long headGap() {
    return head(GAP);
  }
}
