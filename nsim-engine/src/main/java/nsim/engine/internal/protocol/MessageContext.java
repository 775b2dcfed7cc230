package nsim.engine.internal.protocol;

import nsim.engine.internal.matching.Envelope;
import nsim.engine.internal.stats.JournalEntry;
import nsim.engine.internal.machine.Machine;
import org.jspecify.annotations.Nullable;
import nsim.engine.internal.machine.Placement;
import java.util.Queue;
/** What the message layers of all of a job's nodes share. Any thread may call it. */
public interface MessageContext {
  Machine machine();

  Placement placement();

  /** Where to note what messages and ranks do, if {@code --messages} asked for that. */
  @Nullable Queue<JournalEntry> journal();

  /** Sends an envelope to its receiver's node, which may be in another operating-system process. */
  void announce(Envelope envelope);

  EnvelopeQueues envelopes();
}
