package nsim.engine.pdes.internal.conservative;

import java.util.Comparator;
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
  /** Whether anything can come by a time, asked on behalf of a process that is blocked. */
  record Question(long time, int process) {}

  /** The questions on one link: the asker's open ones, those in transit, and those kept. */
  private static final class Questions {
    final Queue<Question> open = new PriorityQueue<>(Comparator.comparingLong(Question::time));
    final Queue<Question> inTransit = new ConcurrentLinkedQueue<>();
    final Queue<Question> kept = new PriorityQueue<>(Comparator.comparingLong(Question::time));
  }

  private static final Question NONE = new Question(Time.NEVER, 0);

  private final List<Questions> questions;

  public Query(Kernel kernel) {
    super(kernel);
    questions = links.stream().map(_ -> new Questions()).toList();
  }

  /** Is told of each question as it reaches the upstream end of a link. */
  void asked(PartitionLink link, Question question) {}

  @Override
  boolean sendsNullMessage(PartitionLink link, long promise) {
    return promise > earliestKept(link).time();
  }

  @Override
  final void afterTurn(LinkedPartition linked) {
    long needed = linked.nextTime() < kernel.control().end() ? linked.nextTime() : Time.NEVER;
    Question question = NONE;
    for (PartitionLink link : linked.outgoing) {
      Question kept = earliestKept(link);
      if (kept.time() != Time.NEVER && kept.time() - link.delay < needed) {
        needed = kept.time() - link.delay;
        question = new Question(needed, kept.process());
      }
    }
    if (needed == Time.NEVER) return;
    for (PartitionLink link : linked.incoming) {
      Questions onLink = questions.get(link.index);
      // An open question about an earlier time will be answered first, and may settle this one.
      if (link.clockSeen > needed || earliestFrom(onLink.open, link.clockSeen).time() <= needed) {
        continue;
      }
      if (question.time() == Time.NEVER) question = new Question(needed, firstDue(linked));
      onLink.open.add(question);
      onLink.inTransit.add(question);
      kernel.count(Counter.QUERIES, 1);
    }
  }

  private static int firstDue(LinkedPartition linked) {
    int[] first = {Integer.MAX_VALUE};
    linked
        .partition
        .desQueue()
        .forEachDue(linked.nextTime() + 1, process -> first[0] = Math.min(first[0], process));
    return first[0];
  }

  private Question earliestKept(PartitionLink link) {
    Questions onLink = questions.get(link.index);
    for (Question next = onLink.inTransit.poll(); next != null; next = onLink.inTransit.poll()) {
      onLink.kept.add(next);
      asked(link, next);
    }
    return earliestFrom(onLink.kept, link.clock());
  }

  /** Drops the questions that a clock has answered, and returns the earliest of the rest. */
  private static Question earliestFrom(Queue<Question> questions, long clock) {
    while (!questions.isEmpty() && questions.element().time() < clock) questions.remove();
    return questions.isEmpty() ? NONE : questions.element();
  }
}
