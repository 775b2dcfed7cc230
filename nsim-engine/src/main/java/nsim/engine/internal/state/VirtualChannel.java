package nsim.engine.internal.state;

import nsim.engine.pdes.Time;
import org.jspecify.annotations.Nullable;

/**
 * A view of one virtual channel of a port. Inwards it has a buffer of the packets that came on it.
 * Outwards it knows the room in the buffer at the far end, from credits. A credit may be known
 * before it takes effect, so it is kept with its time.
 */
public final class VirtualChannel {
  static final int BUFFER = 0;

  /** The bytes free at the far end, without those of the pending credits. */
  static final int ROOM = 1;

  /** The {@link Fifo} of pending credits, in time order. */
  private static final int CREDITS = 2;

  static final int WORDS = 3;

  /** The further words that it has in an approximate run. */
  private static final int INPUT_QUEUE_TIME = 0;

  private static final int OUTPUT_QUEUE_TIME = 1;
  private static final int PARKED_UNTIL = 2;

  /** The number of the output channel plus one, and above it the room. */
  private static final int AWAITED = 3;

  static final int LANE_WORDS = 4;

  private static final int CREDIT_TIME = 0;
  private static final int CREDIT_BYTES = 1;
  private static final int CREDIT_WORDS = 2;

  public final Port port;

  /** Its place among its port's channels, and its number among all of the router's. */
  public final int withinPort;

  public final int number;
  public final PleQueue buffer;
  private final RouterState state;
  private final int index;

  VirtualChannel(RouterState state, Port port, int withinPort, int index) {
    this.state = state;
    this.port = port;
    this.withinPort = withinPort;
    this.index = index;
    number = state.layout.firstChannel(port.number, port.lane) + withinPort;
    buffer = new PleQueue(state, number, index + BUFFER);
  }

  void setRoom(long bytes) {
    state.words[index + ROOM] = bytes;
  }

  /** How long the packets of the last bundle to leave its buffer would have queued there. */
  public long inputQueueTime() {
    return state.words[port.laneWordsIndex(withinPort) + INPUT_QUEUE_TIME];
  }

  /** The same for the last bundle that was sent on it. */
  public long outputQueueTime() {
    return state.words[port.laneWordsIndex(withinPort) + OUTPUT_QUEUE_TIME];
  }

  /** Notes that time for a bundle that goes from this channel's buffer to an output. */
  public void noteQueueTime(VirtualChannel output, long time) {
    state.words[port.laneWordsIndex(withinPort) + INPUT_QUEUE_TIME] = time;
    state.words[output.port.laneWordsIndex(output.withinPort) + OUTPUT_QUEUE_TIME] = time;
  }

  /**
   * Notes what its head packet waits for.
   *
   * @param until it cannot start before this
   * @param output a channel of the port that it needs, or null if it has a choice
   * @param room the bytes that it needs in that very channel, or 0 if another would do
   */
  public void park(long until, @Nullable VirtualChannel output, int room) {
    int words = port.laneWordsIndex(withinPort);
    state.words[words + PARKED_UNTIL] = until;
    state.words[words + AWAITED] =
        output == null ? 0 : ((long) room << Integer.SIZE) | (output.number + 1);
  }

  public long parkedUntil() {
    return state.words[port.laneWordsIndex(withinPort) + PARKED_UNTIL];
  }

  private long awaited() {
    return state.words[port.laneWordsIndex(withinPort) + AWAITED];
  }

  public boolean awaitsOutput() {
    return awaited() != 0;
  }

  public VirtualChannel awaitedOutput() {
    return state.channel((int) awaited() - 1);
  }

  public int awaitedRoom() {
    return (int) (awaited() >>> Integer.SIZE);
  }

  /** Gives a router's channel a credit. Returns when the router must wake for it, if it must. */
  public long addCredit(long time, long bytes) {
    return addCredit(state.withFreeChunk(), index, number, time, bytes);
  }

  /** The array must have a free chunk. */
  static long addCredit(long[] words, int index, int number, long time, long bytes) {
    if (Fifo.isEmpty(words, index + CREDITS)) RouterState.setCredited(words, number);
    queueCredit(words, index, time, bytes);
    return RouterState.isStarved(words, number)
        ? RouterState.wakeCrossbar(words, time)
        : Time.NEVER;
  }

  /** Gives a NIC's channel a credit. */
  void queueCredit(long time, long bytes) {
    queueCredit(state.withFreeChunk(), index, time, bytes);
  }

  /** Credits for one channel come in time order. */
  private static void queueCredit(long[] words, int index, long time, long bytes) {
    int credit = Fifo.push(words, index + CREDITS, CREDIT_WORDS);
    words[credit + CREDIT_TIME] = time;
    words[credit + CREDIT_BYTES] = bytes;
  }

  static boolean hasPendingCredits(long[] words, int index) {
    return !Fifo.isEmpty(words, index + CREDITS);
  }

  /** The first time, no earlier than {@code from}, at which known credits give this much room. */
  public long roomTime(long bytes, long from) {
    long[] words = state.words;
    long room = words[index + ROOM];
    if (room >= bytes) return from;
    int credit = Fifo.first(words, index + CREDITS);
    while (credit != 0) {
      room += words[credit + CREDIT_BYTES];
      if (room >= bytes) return Math.max(from, words[credit + CREDIT_TIME]);
      credit = Fifo.next(words, index + CREDITS, credit, CREDIT_WORDS);
    }
    return Time.NEVER;
  }

  /** Like {@link #roomTime}; if known credits are not enough, the next one wakes the router. */
  public long awaitRoom(long bytes, long from) {
    if (state.words[index + ROOM] >= bytes) return from;
    long time = roomTime(bytes, from);
    if (time == Time.NEVER) state.setStarved(number);
    return time;
  }

  /**
   * Applies the credits due by now, and returns the room. After this call, no packet may start on
   * the channel earlier than {@code now}.
   */
  public long applyCreditsUpTo(long now) {
    return applyCreditsUpTo(state.words, index, now);
  }

  static long applyCreditsUpTo(long[] words, int index, long now) {
    long room = words[index + ROOM];
    int credit = Fifo.first(words, index + CREDITS);
    while (credit != 0 && words[credit + CREDIT_TIME] <= now) {
      room += words[credit + CREDIT_BYTES];
      credit = Fifo.pop(words, index + CREDITS, CREDIT_WORDS);
    }
    words[index + ROOM] = room;
    return room;
  }

  /** Uses room that {@link #roomTime} has said is there by now. */
  public void takeRoom(long bytes, long now) {
    takeRoom(state.words, index, bytes, now);
  }

  static void takeRoom(long[] words, int index, long bytes, long now) {
    long room = words[index + ROOM];
    words[index + ROOM] = (room >= bytes ? room : applyCreditsUpTo(words, index, now)) - bytes;
  }

  /** The room known just before a time at which the router is paused. It changes nothing. */
  public long roomBefore(long time) {
    long[] words = state.words;
    long room = words[index + ROOM];
    int credit = Fifo.first(words, index + CREDITS);
    while (credit != 0 && words[credit + CREDIT_TIME] < time) {
      room += words[credit + CREDIT_BYTES];
      credit = Fifo.next(words, index + CREDITS, credit, CREDIT_WORDS);
    }
    return room;
  }
}
