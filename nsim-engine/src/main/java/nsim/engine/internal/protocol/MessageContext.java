package nsim.engine.internal.protocol;

import nsim.engine.internal.machine.Machine;
import nsim.engine.internal.machine.Placement;
import nsim.engine.internal.matching.Envelope;

/** What the message layers of all of a job's nodes share. Any thread may call it. */
public interface MessageContext {
  Machine machine();

  Placement placement();

  /** Sends an envelope to its receiver's node, which may be in another operating-system process. */
  void announce(Envelope envelope);

  EnvelopeQueues envelopes();
}
