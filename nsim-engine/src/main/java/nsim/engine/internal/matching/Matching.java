package nsim.engine.internal.matching;

import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Matches one rank's receives with its messages by MPI's rule. A new receive takes the oldest
 * unexpected message that matches, and a new message goes to the oldest posted receive that
 * matches.
 */
public final class Matching {
  /** The oldest posted receive. Most ranks never post two at once, and so need no queue. */
  private @Nullable Receive firstPosted;

  private @Nullable PostedReceives laterPosted;
  private @Nullable UnexpectedMessages unexpected;

  /**
   * Returns the unexpected message that the receive matches. If there is none, it queues the
   * receive and returns null.
   */
  public @Nullable IncomingMessage post(Receive receive) {
    IncomingMessage message = take(receive.pattern);
    if (message != null) return message;
    receive.open = true;
    if (firstPosted == null && (laterPosted == null || laterPosted.isEmpty())) {
      firstPosted = receive;
    } else {
      if (laterPosted == null) laterPosted = new PostedReceives();
      laterPosted.add(receive);
    }
    return null;
  }

  /** Removes and returns the oldest unexpected message that matches, or returns null. */
  public @Nullable IncomingMessage take(MatchPattern pattern) {
    if (unexpected == null) return null;
    IncomingMessage message = unexpected.take(pattern);
    if (unexpected.isEmpty()) unexpected = null;
    return message;
  }

  /**
   * Returns the posted receive that matches the message. If there is none, it queues the message as
   * unexpected and returns null.
   */
  public @Nullable Receive offer(IncomingMessage message) {
    Receive receive = takePosted(message.envelope);
    // A cancelled receive stays in its queue until a message finds it there.
    while (receive != null && !receive.open) receive = takePosted(message.envelope);
    if (receive != null) receive.open = false;
    if (receive == null) {
      if (unexpected == null) unexpected = new UnexpectedMessages();
      unexpected.add(message);
    }
    return receive;
  }

  private @Nullable Receive takePosted(Envelope message) {
    Receive first = firstPosted;
    if (first != null && first.pattern.matches(message)) {
      firstPosted = null;
      return first;
    }
    return laterPosted == null ? null : laterPosted.take(message);
  }

  public @Nullable IncomingMessage find(MatchPattern pattern) {
    return unexpected == null ? null : unexpected.find(pattern);
  }

  public Stream<Envelope> unreceived() {
    return unexpected == null ? Stream.empty() : unexpected.envelopes();
  }
}
