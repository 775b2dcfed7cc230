package nsim.engine.internal.matching;

import nsim.engine.pdes.Time;
import nsim.mgen.internal.Transfer;

/** Something that one rank has started, and may wait for. */
public abstract sealed class Operation implements Transfer, Wait permits Send, Receive, TaskEnd {
  public final MessageOwner rank;

  /** Whether the rank is suspended until this completes. */
  public boolean awaited;

  private long completionTime = Time.NEVER;

  Operation(MessageOwner rank) {
    this.rank = rank;
  }

  @Override
  public long completionTime() {
    return completionTime;
  }

  public void complete(long time) {
    completionTime = time;

    rank.completed(this);
  }
}
