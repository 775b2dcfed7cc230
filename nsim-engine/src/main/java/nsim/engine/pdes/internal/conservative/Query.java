package nsim.engine.pdes.internal.conservative;

import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.Counter;
import nsim.engine.pdes.internal.Kernel;

/**
 * A blocked partition asks upstream whether anything can come by the time of its next event. One
 * that cannot yet say no keeps the question and asks its own upstream, about that time less the
 * delay (Wada and Neo, "Parallel Logic Simulation Using Speculative Null Message", section 2.2).
 * Times fall at each step, so a question that goes round a cycle ends. Answers count as null
 * messages, as in the paper.
 */
public sealed class Query extends ChannelClocks permits SpeculativeNull {
  /** The questions on one link: the asker's open ones, those in transit, and those kept. */
  private record Questions(
      PriorityQueue<Long> open, Queue<Long> inTransit, PriorityQueue<Long> kept) {}

  private final List<Questions> questions;

  public Query(Kernel kernel) {
    super(kernel);
    questions =
        links.stream()
            .map(
                _ ->
                    new Questions(
                        new PriorityQueue<>(),
                        new ConcurrentLinkedQueue<>(),
                        new PriorityQueue<>()))
            .toList();
  }

  /** Is told of each question as it reaches the upstream end of a link. */
  void asked(Link link, long time) {}

  @Override
  boolean sendsNullMessage(Link link, long promise) {
    return promise > earliestKept(link);
  }

  @Override
  final void afterTurn(Station station) {
    long needed = station.nextTime() < kernel.control().end() ? station.nextTime() : Time.NEVER;
    for (Link link : station.outgoing) {
      long question = earliestKept(link);
      if (question != Time.NEVER) needed = Math.min(needed, question - link.delay);
    }
    if (needed == Time.NEVER) return;
    for (Link link : station.incoming) {
      if (link.clockSeen <= needed) ask(link, needed);
    }
  }

  /** An open question about an earlier time will be answered first, and may settle this one. */
  private void ask(Link link, long time) {
    Questions onLink = questions.get(link.index);
    if (earliestFrom(onLink.open(), link.clockSeen) <= time) return;
    onLink.open().add(time);
    onLink.inTransit().add(time);
    kernel.count(Counter.QUERIES, 1);
  }

  private long earliestKept(Link link) {
    Questions onLink = questions.get(link.index);
    for (Long time = onLink.inTransit().poll(); time != null; time = onLink.inTransit().poll()) {
      onLink.kept().add(time);
      asked(link, time);
    }
    return earliestFrom(onLink.kept(), link.clock());
  }

  /** Drops the questions that a clock has answered, and returns the earliest of the rest. */
  private static long earliestFrom(PriorityQueue<Long> times, long clock) {
    while (!times.isEmpty() && times.element() < clock) times.remove();
    return times.isEmpty() ? Time.NEVER : times.element();
  }
}
