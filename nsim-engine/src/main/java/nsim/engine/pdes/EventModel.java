package nsim.engine.pdes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A model whose processes handle one event at a time. It keeps each process's queue, random stream
 * and state, and saves and restores them, so a subclass runs under every engine as it stands. An
 * instance serves one run.
 *
 * <p>Events of one time come in order of their source, and from one source in the order in which
 * they were scheduled. A handler may be run speculatively and undone, so it must change nothing but
 * the state that it is given, and output only through {@link Event#publish}.
 *
 * @param <S> a process's state: an immutable value such as a record, or else see {@link #copy}
 */
public abstract class EventModel<S> implements Model {
  /** The most processes that a model may have: 16,777,215. */
  public static final int MOST_PROCESSES = (1 << 24) - 1;

  private final long lookahead;
  final long seed;
  final long[][] queues;
  private final List<@Nullable S> states;

  /**
   * Takes the number of processes, at most {@link #MOST_PROCESSES}, the lookahead, and the random
   * seed.
   */
  protected EventModel(int processes, long lookahead, long seed) {
    if (processes < 1 || processes > MOST_PROCESSES) {
      throw new IllegalArgumentException(
          processes + " processes are not from 1 to " + MOST_PROCESSES);
    }
    this.lookahead = lookahead;
    this.seed = seed;
    queues = new long[processes][];
    Arrays.setAll(queues, _ -> EventQueue.empty());
    states = new ArrayList<>(processes);
    for (int process = 0; process < processes; process++) states.add(null);
  }

  /** Returns a process's first state, at time 0, and schedules its first events. */
  protected abstract S start(Event event);

  /** Handles an event, and returns the new state, which may be the old one changed. */
  protected abstract S handle(S state, Event event);

  /**
   * Returns a state that is equal to this one and unaffected by changes to it. It must be
   * overridden if states are mutable. States are compared with {@link Objects#deepEquals}.
   */
  protected S copy(S state) {
    return state;
  }

  /**
   * Takes what an event published, once it is certain. One process's outputs come in order; those
   * of different processes may come at once on different threads.
   */
  protected void commit(int process, long first, long second, long third) {}

  /** Returns a process's state, for reading the results after the run. */
  public final S state(int process) {
    return Objects.requireNonNull(states.get(process), "the process has not started");
  }

  /** Returns the number of events handled, not counting any that were undone. */
  public final long events() {
    return Arrays.stream(queues).mapToLong(queue -> queue[EventQueue.HANDLED]).sum();
  }

  /** Returns a hash of every process's handled events in their order, to compare runs by. */
  public final long digest() {
    return Arrays.stream(queues)
        .mapToLong(queue -> queue[EventQueue.DIGEST])
        .reduce(0, Randomness::at);
  }

  @Override
  public final int processes() {
    return queues.length;
  }

  @Override
  public final long lookahead() {
    return lookahead;
  }

  @Override
  public final long firstTime(int process) {
    return 0;
  }

  @Override
  public final Processes open(Context context) {
    return new EventProcesses<>(this, states, context);
  }
}
