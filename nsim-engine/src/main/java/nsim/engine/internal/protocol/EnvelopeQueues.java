package nsim.engine.internal.protocol;

import java.util.concurrent.atomic.AtomicReferenceArray;
import nsim.engine.internal.matching.Envelope;
import nsim.engine.internal.matching.IncomingMessage;
import org.jspecify.annotations.Nullable;

/**
 * Carries envelopes to their nodes outside simulated time, so that a packet needs only a message's
 * name. An envelope is announced before its first packet leaves, and has no effect until a packet
 * from its sender arrives. Any thread may announce; a node's own thread collects.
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

  /** Returns the first of a chain of all new announcements, each sender's in their order. */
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
