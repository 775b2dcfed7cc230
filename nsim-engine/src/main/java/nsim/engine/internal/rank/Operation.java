package nsim.engine.internal.rank;

import nsim.engine.pdes.Time;
import nsim.mgen.internal.Transfer;

/** A send or receive of one rank. */
abstract sealed class Operation implements Transfer permits Send, Receive {
  final Rank rank;

  /** Whether the rank is suspended until this completes. */
  boolean awaited;

  private long completionTime = Time.NEVER;

  Operation(Rank rank) {
    this.rank = rank;
  }

  @Override
  public long completionTime() {
    return completionTime;
  }

  void complete(long time) {
    completionTime = time;
    if (awaited) rank.unblock();
    rank.completed(this);
  }

  /** What must happen for it to complete, in words. */
  abstract String describe();
}
