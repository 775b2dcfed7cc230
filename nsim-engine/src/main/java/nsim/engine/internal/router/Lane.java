package nsim.engine.internal.router;

import nsim.engine.pdes.Time;

/**
 * The words of one virtual channel of a port: the packets that came in on it, and what is known of
 * the room at the far end of it. A credit is kept with the time at which it takes effect.
 */
public final class Lane {
  /** The {@link Fifo} of what waits here. */
  public static final int QUEUE = 0;

  /** Bytes free downstream, less those whose credits are still in the queue. */
  public static final int ROOM = 1;

  private static final int CREDITS = 2;
  public static final int WORDS = 3;

  private static final int CREDIT_TIME = 0;
  private static final int CREDIT_BYTES = 1;
  private static final int CREDIT_WORDS = 2;

  private Lane() {}

  /** Credits for one lane come in time order. The state must have a free chunk. */
  public static void addCredit(long[] state, int lane, long time, long bytes) {
    int credit = Fifo.push(state, lane + CREDITS, CREDIT_WORDS);
    state[credit + CREDIT_TIME] = time;
    state[credit + CREDIT_BYTES] = bytes;
  }

  static boolean hasCredits(long[] state, int lane) {
    return !Fifo.isEmpty(state, lane + CREDITS);
  }

  /** The first time, no earlier than {@code from}, at which known credits give this much room. */
  public static long roomTime(long[] state, int lane, long bytes, long from) {
    long room = state[lane + ROOM];
    if (room >= bytes) return from;
    int credit = Fifo.first(state, lane + CREDITS);
    while (credit != 0) {
      room += state[credit + CREDIT_BYTES];
      if (room >= bytes) return Math.max(from, state[credit + CREDIT_TIME]);
      credit = Fifo.next(state, lane + CREDITS, credit, CREDIT_WORDS);
    }
    return Time.NEVER;
  }

  /** Takes in the credits due by a time before which nothing more is sent, and returns the room. */
  public static long roomAt(long[] state, int lane, long now) {
    long room = state[lane + ROOM];
    int credit = Fifo.first(state, lane + CREDITS);
    while (credit != 0 && state[credit + CREDIT_TIME] <= now) {
      room += state[credit + CREDIT_BYTES];
      credit = Fifo.pop(state, lane + CREDITS, CREDIT_WORDS);
    }
    state[lane + ROOM] = room;
    return room;
  }

  /** Uses room that {@link #roomTime} has said is there by now. */
  public static void takeRoom(long[] state, int lane, int bytes, long now) {
    long room = state[lane + ROOM];
    state[lane + ROOM] = (room >= bytes ? room : roomAt(state, lane, now)) - bytes;
  }

  /** The room known just before a time at which the router is paused. It changes nothing. */
  public static long roomBefore(long[] state, int lane, long time) {
    long room = state[lane + ROOM];
    int credit = Fifo.first(state, lane + CREDITS);
    while (credit != 0 && state[credit + CREDIT_TIME] < time) {
      room += state[credit + CREDIT_BYTES];
      credit = Fifo.next(state, lane + CREDITS, credit, CREDIT_WORDS);
    }
    return room;
  }
}
