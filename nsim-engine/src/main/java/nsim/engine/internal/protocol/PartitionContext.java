package nsim.engine.internal.protocol;

import nsim.engine.internal.diagnostics.Failure;
import nsim.engine.internal.stats.MessageCounts;

/** The services that a node's message layer gets from the partition that is running it. */
public interface PartitionContext {
  /** Queues an MLE at one of the node's NICs. */
  void enqueue(int node, long now, long identity, int destination, long bytes, double gap);

  MessageCounts messages();

  /** Notes what a rank threw, and ends the run at that time. */
  void fail(Failure failure);

  /** Ends the run once every event up to this time has run. */
  void stopAfter(long time);
}
