package nsim.engine.pdes;

import java.nio.LongBuffer;
import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/** Runs an {@link EventModel}'s processes. It is also the {@link Event} that handlers are given. */
final class EventProcesses<S> implements Processes, Event {
  private static final int COUNT_BITS = 39;

  private record Saved<S>(@Nullable S state, LongBuffer queue) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Saved<?> saved
          && Objects.deepEquals(state, saved.state)
          && queue.equals(saved.queue);
    }

    @Override
    public int hashCode() {
      return queue.hashCode();
    }
  }

  private final EventModel<S> model;
  private final List<@Nullable S> states;
  private final long[][] queues;
  private final Context context;
  private final RandomGenerator random = this::draw;

  private int process;
  private long time;
  private long key;
  private int kind;
  private long first;
  private long second;

  EventProcesses(EventModel<S> model, List<@Nullable S> states, Context context) {
    this.model = model;
    this.states = states;
    this.context = context;
    queues = model.queues;
  }

  @Override
  public long receive(
      int target, long at, int port, long sourceKey, long one, long two, long unused) {
    if (at < queues[target][EventQueue.REACHED]) {
      throw new IllegalStateException(
          "process %d sent process %d an event for its past; declare that channel and its least delay"
              .formatted(sourceKey >>> COUNT_BITS, target));
    }
    queues[target] = EventQueue.add(queues[target], at, sourceKey, port, one, two);
    return at;
  }

  @Override
  public long advance(int advanced, long limit) {
    process = advanced;
    S state = states.get(process);
    if (state == null) {
      describe(0, (long) process << COUNT_BITS, 0, 0, 0);
      state = model.start(this);
    }
    while (EventQueue.nextTime(queues[process]) < limit) {
      takeFront(queues[process]);
      context.countEvent();
      state = model.handle(state, this);
    }
    states.set(process, Objects.requireNonNull(state, "a process's state cannot be null"));
    return EventQueue.nextTime(queues[process]);
  }

  private void takeFront(long[] queue) {
    int front = EventQueue.FRONT;
    describe(
        queue[front + EventQueue.TIME],
        queue[front + EventQueue.KEY],
        (int) queue[front + EventQueue.KIND],
        queue[front + EventQueue.FIRST],
        queue[front + EventQueue.SECOND]);
    EventQueue.removeFront(queue);
    queue[EventQueue.HANDLED]++;
    queue[EventQueue.REACHED] = time + 1;
    long content = Randomness.at(Randomness.at(key + kind, first), second);
    queue[EventQueue.DIGEST] = Randomness.at(queue[EventQueue.DIGEST] ^ content, time);
  }

  private void describe(long time, long key, int kind, long first, long second) {
    this.time = time;
    this.key = key;
    this.kind = kind;
    this.first = first;
    this.second = second;
  }

  @Override
  public Object save(int saved) {
    return new Saved<>(
        copyOf(states.get(saved)), LongBuffer.wrap(EventQueue.trimmed(queues[saved])));
  }

  @Override
  @SuppressWarnings("unchecked") // Only what save returned comes back.
  public void restore(int restored, Object snapshot) {
    Saved<S> saved = (Saved<S>) snapshot;
    states.set(restored, copyOf(saved.state()));
    queues[restored] = saved.queue().array().clone();
  }

  private @Nullable S copyOf(@Nullable S state) {
    return state == null ? null : model.copy(state);
  }

  @Override
  public void commit(int publisher, long one, long two, long three) {
    model.commit(publisher, one, two, three);
  }

  @Override
  public int process() {
    return process;
  }

  @Override
  public long time() {
    return time;
  }

  @Override
  public int source() {
    return (int) (key >>> COUNT_BITS);
  }

  @Override
  public int kind() {
    return kind;
  }

  @Override
  public long first() {
    return first;
  }

  @Override
  public long second() {
    return second;
  }

  @Override
  public boolean hasAnotherNow() {
    return EventQueue.nextTime(queues[process]) == time;
  }

  @Override
  public void schedule(int target, long delay, int newKind, long one, long two) {
    if (delay < (target == process ? 0 : model.lookahead())
        || target < 0
        || target >= queues.length) {
      throw new IllegalArgumentException(
          "process %d scheduled an event for process %d after %d; there are %d processes, and the lookahead is %d"
              .formatted(process, target, delay, queues.length, model.lookahead()));
    }
    long newKey = ((long) process << COUNT_BITS) + queues[process][EventQueue.SCHEDULED]++;
    long at = Time.after(time, delay);
    if (target == process) {
      queues[process] = EventQueue.add(queues[process], at, newKey, newKind, one, two);
    } else context.send(target, at, newKind, newKey, one, two, 0);
  }

  @Override
  public RandomGenerator random() {
    return random;
  }

  private long draw() {
    return Randomness.at(Randomness.at(model.seed, process), queues[process][EventQueue.DRAWN]++);
  }

  @Override
  public void publish(long one, long two, long three) {
    context.publish(one, two, three);
  }
}
