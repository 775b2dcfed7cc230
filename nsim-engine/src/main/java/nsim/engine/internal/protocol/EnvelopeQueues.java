package nsim.engine.internal.protocol;

import java.util.concurrent.atomic.AtomicReferenceArray;
import nsim.engine.internal.matching.Envelope;
import nsim.engine.internal.matching.IncomingMessage;
import org.jspecify.annotations.Nullable;

/**
 * Carries each message's envelope to its receiving node outside simulated time, so that packets
 * need carry only the message's identifier. The sender announces an envelope before the first
 * packet leaves, and it has no effect until a packet from that sender arrives.
 *
 * <p>Each node has a lock-free list. Any thread may announce, but only the thread that runs the
 * node may collect.
 */
public final class EnvelopeQueues {
  private final AtomicReferenceArray<@Nullable IncomingMessage> latest;

  public EnvelopeQueues(int nodes) {
    latest = new AtomicReferenceArray<>(nodes);
  }

  public void announce(int node, Envelope envelope) {
    IncomingMessage message = new IncomingMessage(envelope);
    do {
      message.next = latest.get(node);
    } while (!latest.compareAndSet(node, message.next, message));
  }

  /**
   * Removes all envelopes that were announced to a node, and returns them as a linked list, or null
   * if there are none. Those of one sender are in the order in which they were sent.
   */
  @Nullable IncomingMessage collect(int node) {
    IncomingMessage first = null;
    IncomingMessage message = latest.getAndSet(node, null);
    while (message != null) {
      IncomingMessage before = message.next;
      message.next = first;
      first = message;
      message = before;
    }
    return first;
  }
}
