package nsim.engine.internal.rank;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import nsim.mgen.internal.Endpoint;
import nsim.mgen.internal.Transfer;
import org.jspecify.annotations.Nullable;

/** One rank's background tasks that have not ended, oldest first. */
final class BackgroundTasks {
  final Rank owner;
  private final List<BackgroundTask> running = new ArrayList<>(1);

  BackgroundTasks(Rank owner) {
    this.owner = owner;
  }

  /** Schedules a task, as {@link Endpoint#spawn} describes, and returns its end. */
  Transfer start(
      @Nullable Supplier<String> name,
      boolean runsUserCode,
      Function<Endpoint, @Nullable Object> body) {
    BackgroundTask task = new BackgroundTask(this, name, runsUserCode, body);
    running.add(task);
    owner.mpiNode.timers.forRank(owner.now(), task);
    return task.end;
  }

  void forget(BackgroundTask ended) {
    running.remove(ended);
  }

  /** Other ranks may depend on this one's part in a collective that it never waited for. */
  void awaitAll() {
    while (!running.isEmpty()) owner.await(running.getFirst().end);
  }

  void abandon() {
    running.forEach(Rank::abandon);
  }

  /**
   * Adds the oldest task to the description of what the rank waits for, unless the task is a part
   * of the rank's present call or is described there already.
   */
  String addOldest(String awaited) {
    if (running.isEmpty() || !running.getFirst().hasName()) return awaited;
    String task = running.getFirst().describe();
    return awaited.contains(task) ? awaited : awaited + " and has yet to end " + task;
  }
}
