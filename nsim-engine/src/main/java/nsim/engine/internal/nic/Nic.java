package nsim.engine.internal.nic;

import nsim.engine.internal.router.Fifo;
import nsim.engine.internal.router.Header;
import nsim.engine.internal.router.Lane;
import nsim.engine.internal.router.Layout;
import nsim.engine.internal.router.Port;
import nsim.engine.pdes.Time;

/**
 * The words of one NIC: a {@link Port} with one {@link Lane}, whose queue holds {@link
 * Transmission}s, and the notices that it has for its node.
 */
final class Nic {
  static final int LANE = Layout.lane(0, 0);
  static final int QUEUE = LANE + Lane.QUEUE;

  /** Queues of the messages that have left and arrived, each with its time. */
  static final int DEPARTURES = LANE + Lane.WORDS;

  static final int ARRIVALS = DEPARTURES + 1;

  static final int WORDS = ARRIVALS + 1;

  /** In a node's first NIC: when anything on the node is next due, and when its software is. */
  static final int NODE_WAKE = Port.ROUTER_ONLY_WORDS - 2;

  static final int SOFTWARE_WAKE = Port.ROUTER_ONLY_WORDS - 1;

  private static final int NOTICE_TIME = 0;
  private static final int NOTICE_IDENTITY = 1;
  private static final int NOTICE_HOPS = 2;
  private static final int NOTICE_WORDS = 3;

  private Nic() {}

  /** The state must have a free chunk. */
  static void addNotice(long[] state, int queue, long time, long identity, int hops) {
    int notice = Fifo.push(state, queue, NOTICE_WORDS);
    state[notice + NOTICE_HOPS] = hops;
    state[notice + NOTICE_TIME] = time;
    state[notice + NOTICE_IDENTITY] = identity;
  }

  static long noticeTime(long[] state, int queue) {
    return Fifo.isEmpty(state, queue) ? Time.NEVER : state[Fifo.first(state, queue) + NOTICE_TIME];
  }

  static int noticeHops(long[] state, int queue) {
    return (int) state[Fifo.first(state, queue) + NOTICE_HOPS];
  }

  /** Removes the first notice, and returns the identity in it. */
  static long takeNotice(long[] state, int queue) {
    long identity = state[Fifo.first(state, queue) + NOTICE_IDENTITY];
    Fifo.pop(state, queue, NOTICE_WORDS);
    return identity;
  }

  /** Makes the node whose first NIC this is due no later than a time. */
  static void wakeNode(long[] state, int firstNic, long time) {
    state[firstNic + NODE_WAKE] = Math.min(state[firstNic + NODE_WAKE], time);
    state[Header.NODES_WAKE] = Math.min(state[Header.NODES_WAKE], time);
  }
}
