package nsim.engine.internal.rank;

import org.jspecify.annotations.Nullable;

/** A message on its receiver's side, from its announcement until it is received. */
final class Incoming {
  final Envelope envelope;

  /** The next announcement in the post office. */
  @Nullable Incoming next;

  /**
   * The sender's previous message to this receiver, while neither has been offered for matching.
   */
  @Nullable Incoming earlier;

  @Nullable Receive receive;
  int stripesLeft;
  boolean offered;

  /** A rendezvous request has come, and has not been answered. */
  boolean awaitsReply;

  Incoming(Envelope envelope) {
    this.envelope = envelope;
    stripesLeft = envelope.stripes();
  }
}
