package nsim.engine.internal.matching;

import org.jspecify.annotations.Nullable;

/** A message on its receiver's side, from its announcement until it is received. */
public final class IncomingMessage {
  public final Envelope envelope;

  /** The next in its node's list of announced messages. */
  public @Nullable IncomingMessage next;

  /**
   * The sender's previous message to this receiver, while neither has been offered for matching.
   */
  public @Nullable IncomingMessage earlier;

  public @Nullable Receive receive;
  public int stripesLeft;
  public boolean offered;

  /** A rendezvous request has come, and has not been answered. */
  public boolean awaitsReply;

  public IncomingMessage(Envelope envelope) {
    this.envelope = envelope;
    stripesLeft = envelope.stripes();
  }
}
