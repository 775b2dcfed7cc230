package nsim.engine.internal.matching;

import nsim.mgen.internal.Contexts;
import nsim.mgen.internal.Label;

/** A send operation: the sender's record of a message until its data has left the node. */
public final class Send extends Operation {
  public final Envelope envelope;
  public final double gap;

  /** Stripes whose last packet has not left the node. */
  public int stripesLeft;

  public long dataQueuedAt;

  /** The bytes of the stream of which it is a slice, or 0 if it stands alone. */
  public long streamBytes;

  public Send(MessageOwner rank, Envelope envelope, double gap) {
    super(rank);
    this.envelope = envelope;
    this.gap = gap;
    stripesLeft = envelope.stripes();
  }

  @Override
  public Label label() {
    return envelope.label();
  }

  @Override
  public String describe() {
    if (Contexts.isCollective(label().context())) {
      return "rank " + envelope.receiver() + " to receive a collective's message";
    }
    return "rank %d to receive its %d B message with tag %d"
        .formatted(envelope.receiver(), label().bytes(), label().tag());
  }
}
