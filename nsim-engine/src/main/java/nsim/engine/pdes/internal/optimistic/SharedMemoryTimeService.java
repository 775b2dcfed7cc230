package nsim.engine.pdes.internal.optimistic;

import java.util.List;
import java.util.OptionalLong;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.stream.Stream;
import nsim.engine.pdes.Time;

/** A time service for federates in one JVM, any of which may send to any other. */
final class SharedMemoryTimeService implements TimeService {
  private enum State {
    GRANTED,
    ADVANCING,
    AWAITING_MESSAGE
  }

  private static final class Federate {
    final PriorityQueue<TimedInput> messages = new PriorityQueue<>();
    State state = State.GRANTED;
    long lookahead;

    /** The time granted, or asked for. */
    long time;

    long firstMessage() {
      return messages.isEmpty() ? Time.NEVER : messages.element().time();
    }

    /** The time that it will next act at, unless an earlier message is sent to it. */
    long expected() {
      return state == State.AWAITING_MESSAGE ? Math.min(time, firstMessage()) : time;
    }
  }

  private final List<Federate> federates;

  SharedMemoryTimeService(int count, long start) {
    federates = Stream.generate(Federate::new).limit(count).toList();
    federates.forEach(federate -> federate.time = start);
  }

  @Override
  public synchronized void setLookahead(int federate, long lookahead) {
    federates.get(federate).lookahead = lookahead;
  }

  @Override
  public synchronized void send(int federate, int receiver, TimedInput message) {
    Federate target = federates.get(receiver);
    if (target.state == State.GRANTED && message.time() <= target.time) {
      throw new IllegalStateException(
          "federate " + federate + " sent a message for a time already granted");
    }
    target.messages.add(message);
  }

  @Override
  public synchronized void timeAdvanceRequest(int federate, long time) {
    request(federates.get(federate), State.ADVANCING, time);
  }

  @Override
  public synchronized void nextMessageRequest(int federate, long time) {
    request(federates.get(federate), State.AWAITING_MESSAGE, time);
  }

  private static void request(Federate federate, State state, long time) {
    if (federate.state != State.GRANTED || time < federate.time) {
      throw new IllegalStateException("a request must follow a grant, and cannot go back in time");
    }
    federate.state = state;
    federate.time = time;
  }

  @Override
  public synchronized OptionalLong timeAdvanceGrant(
      int index, long end, Consumer<TimedInput> receiver) {
    Federate federate = federates.get(index);
    long time = federate.expected();
    boolean wanted =
        federate.state == State.ADVANCING
            || (federate.state == State.AWAITING_MESSAGE && time < end);
    if (!wanted || time >= earliestSendByOthers(index)) return OptionalLong.empty();
    while (federate.firstMessage() <= time) receiver.accept(federate.messages.remove());
    federate.state = State.GRANTED;
    federate.time = time;
    return OptionalLong.of(time);
  }

  /**
   * Returns the earliest time for which another federate could send to the asker. A federate may be
   * woken earlier than it expects, but only by a message. If that comes from a third federate, this
   * bound covers it. If it comes from the asker, it is later than the time asked for.
   */
  private long earliestSendByOthers(int asker) {
    long earliest = Time.NEVER;
    for (int index = 0; index < federates.size(); index++) {
      Federate other = federates.get(index);
      if (index != asker) {
        earliest = Math.min(earliest, Time.afterOrNever(other.expected(), other.lookahead));
      }
    }
    return earliest;
  }

  @Override
  public synchronized long earliestMessage() {
    return federates.stream().mapToLong(Federate::firstMessage).min().orElseThrow();
  }

  @Override
  public synchronized void flush(Consumer<TimedInput> receiver) {
    for (Federate federate : federates) {
      while (!federate.messages.isEmpty()) receiver.accept(federate.messages.remove());
    }
  }
}
