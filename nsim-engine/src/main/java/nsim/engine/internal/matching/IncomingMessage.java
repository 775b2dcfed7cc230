package nsim.engine.internal.matching;

import org.jspecify.annotations.Nullable;

/** The receiver's record of a message, from when its envelope is announced until it is received. */
public final class IncomingMessage {
  public final Envelope envelope;

  /**
   * The next message in its node's list in {@link nsim.engine.internal.protocol.EnvelopeQueues}, or
   * among those that are being offered for matching together.
   */
  public @Nullable IncomingMessage next;

  /**
   * The previous message from the same sender to the same receiver, which MPI requires to be
   * matched first. It is kept only until this message is offered for matching.
   */
  public @Nullable IncomingMessage earlier;

  /** The receive that has matched it, if one has. */
  public @Nullable Receive receive;

  /** The stripes whose data has not all arrived. */
  public int stripesLeft;

  /** Whether it has been offered for matching, and so is visible to receives and probes. */
  public boolean offered;

  /** Whether its rendezvous request has arrived, and has not been answered. */
  public boolean awaitsReply;

  public IncomingMessage(Envelope envelope) {
    this.envelope = envelope;
    stripesLeft = envelope.stripes();
  }

  /** Returns the next message, and forgets it. */
  public @Nullable IncomingMessage unlink() {
    IncomingMessage following = next;
    next = null;
    return following;
  }
}
