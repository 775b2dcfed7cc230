package nsim.engine.internal.rank;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import nsim.engine.internal.matching.TaskEnd;
import nsim.engine.internal.rank.coroutine.Coroutine;
import nsim.engine.internal.stats.JournalEntry;
import nsim.mgen.internal.Endpoint;
import org.jspecify.annotations.Nullable;

/**
 * Code that runs beside a rank's program, as a progress thread or a GPU's thread block does. It has
 * a clock and a coroutine of its own, so its costs do not hold up the rank, and it sends and
 * receives under the rank's name.
 */
final class BackgroundTask extends Rank {
  private static final Function<Runnable, Coroutine> THREADLESS = Coroutine.fastest();

  private final BackgroundTasks group;
  private final boolean runsUserCode;
  private final Function<Endpoint, @Nullable Object> body;
  private final @Nullable Supplier<String> name;
  final TaskEnd end;

  BackgroundTask(
      BackgroundTasks group,
      @Nullable Supplier<String> name,
      boolean runsUserCode,
      Function<Endpoint, @Nullable Object> body) {
    super(group.owner.mpiNode, group.owner.number, group.owner.matching);
    this.group = group;
    this.runsUserCode = runsUserCode;
    this.body = body;
    this.name = name;
    end = new TaskEnd(group.owner, this::describe);
  }

  boolean hasName() {
    return name != null;
  }

  String describe() {
    String awaited = describeWait().awaited();
    return name == null ? awaited : "its " + name.get() + ", which needs " + awaited + ",";
  }

  @Override
  Function<Runnable, Coroutine> coroutines() {
    return runsUserCode ? super.coroutines() : THREADLESS;
  }

  @Override
  void runBody() {
    Object result = body.apply(this);
    group.forget(this);
    end.finish(result, now());
  }

  @Override
  public long nextMessageId() {
    return group.owner.nextMessageId();
  }

  /** The journal shows only what the rank itself does. */
  @Override
  public void noteSpans(List<JournalEntry> journal, long now) {}
}
