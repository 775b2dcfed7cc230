package nsim.engine.internal.rank;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Carries envelopes to their nodes outside simulated time, so that a packet needs only a message's
 * name. An envelope is announced before its first packet leaves, and has no effect until a packet
 * from its sender arrives. Any thread may announce; a node's own thread collects.
 */
final class PostOffice {
  private final AtomicReferenceArray<@Nullable Incoming> latest;

  PostOffice(int nodes) {
    latest = new AtomicReferenceArray<>(nodes);
  }

  void announce(int node, Envelope envelope) {
    Incoming message = new Incoming(envelope);
    do {
      message.next = latest.get(node);
    } while (!latest.compareAndSet(node, message.next, message));
  }

  /** Returns the first of a chain of all new announcements, each sender's in their order. */
  @Nullable Incoming collect(int node) {
    Incoming first = null;
    Incoming message = latest.getAndSet(node, null);
    while (message != null) {
      Incoming before = message.next;
      message.next = first;
      first = message;
      message = before;
    }
    return first;
  }
}
