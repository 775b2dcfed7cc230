package nsim.engine.internal.protocol;

import java.util.List;
import nsim.engine.internal.diagnostics.Failure;
import nsim.engine.internal.stats.JournalEntry;
import nsim.engine.internal.stats.MessageCounts;
import nsim.mgen.internal.CollectiveCall;
import org.jspecify.annotations.Nullable;

/** The services that a node's message layer gets from the partition that is running it. */
public interface PartitionContext {
  /** Queues an MLE at one of the node's NICs. */
  void enqueue(
      int node,
      int nic,
      long now,
      long identity,
      int destination,
      long bytes,
      long streamBytes,
      double gap);

  MessageCounts messages();

  /**
   * The partition's part of the journal, which is a log of what messages and ranks do. It is null
   * unless {@code --messages} was given.
   */
  @Nullable List<JournalEntry> journal();

  /**
   * Counts a rank's collective call and compares it with those of the other ranks. A disagreement
   * ends the run. It must be called from within the rank's program.
   */
  void enterCollective(int rank, long time, CollectiveCall call);

  /** Notes what a rank threw, and ends the run at that time. */
  void fail(Failure failure);

  /** Ends the run once every event up to this time has run. */
  void stopAfter(long time);
}
