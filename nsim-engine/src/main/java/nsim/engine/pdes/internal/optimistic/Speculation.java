package nsim.engine.pdes.internal.optimistic;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.IntConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.Counter;
import nsim.engine.pdes.internal.Kernel;
import nsim.engine.pdes.internal.ProcessHeap;
import org.jspecify.annotations.Nullable;

/**
 * One partition's processes, run a step at a time with a history. A process is given each input
 * only when it reaches the input's time, so undoing a step gives its inputs back. Only the queue of
 * mail is touched by other threads; it keeps each sender's order, so a cancellation follows its
 * input.
 */
final class Speculation {
  /**
   * The most memory that the uncommitted steps of all partitions may hold. Each partition may
   * exceed it by one step.
   */
  private static final long MOST_BYTES = Math.min(64L << 20, Runtime.getRuntime().maxMemory() / 8);

  /**
   * With a long lookahead, very many steps in a round can be certain. They are committed after this
   * many, so that they do not pile up until the round ends.
   */
  private static final int CERTAIN_STEPS_BETWEEN_COMMITS = 8192;

  private record Mail(TimedInput input, boolean cancels) {}

  private final Kernel kernel;
  private final SendPolicy courier;
  private final Stepper stepper;
  private final @Nullable ProcessHistory[] timelines;
  private final Queue<Mail> mail = new ConcurrentLinkedQueue<>();

  /** Processes by their next time: those free to run, and those that wait for it to be certain. */
  private final ProcessHeap runnable;

  private final ProcessHeap stalled;

  private final List<ProcessHistory> withHistory = new ArrayList<>();
  private long certainBefore;
  private long history;
  private long historyBytes;
  private int certainSteps;
  private long eventsRun;
  private long committedEvents;
  private long undoneEvents;

  private Speculation(
      Kernel kernel,
      SendPolicy courier,
      @Nullable ProcessHistory[] timelines,
      int[] runnablePlaces,
      int[] stalledPlaces) {
    this.kernel = kernel;
    this.courier = courier;
    this.timelines = timelines;
    stepper = new Stepper(kernel);
    runnable = new ProcessHeap(runnablePlaces);
    stalled = new ProcessHeap(stalledPlaces);
  }

  static List<Speculation> divide(Kernel kernel, SendPolicy courier) {
    int processes = kernel.model().processes();
    @Nullable ProcessHistory[] timelines = new ProcessHistory[processes];
    int[] runnablePlaces = new int[processes];
    int[] stalledPlaces = new int[processes];
    List<Speculation> partitions =
        Stream.generate(
                () -> new Speculation(kernel, courier, timelines, runnablePlaces, stalledPlaces))
            .limit(kernel.partitions())
            .toList();
    for (int process = 0; process < processes; process++) {
      partitions.get(kernel.owners()[process]).runnable.put(process, kernel.times()[process]);
    }
    return partitions;
  }

  /** Any thread may post an input, or cancel one that it posted. */
  void post(TimedInput input) {
    mail.add(new Mail(input, false));
  }

  void cancel(TimedInput input) {
    mail.add(new Mail(input, true));
  }

  boolean hasMail() {
    return !mail.isEmpty();
  }

  /** Takes in the mail, undoing whatever ran at or after the time of any of it. */
  void receiveMail() {
    for (Mail item = mail.poll(); item != null; item = mail.poll()) {
      TimedInput input = item.input();
      ProcessHistory timeline = timeline(input.target());
      if (input.time() <= timeline.committed) {
        throw new IllegalStateException(
            "process " + input.source() + " sent an input along a channel that it did not declare");
      }
      undoFrom(input.target(), input.time());
      if (item.cancels()) timeline.pending.remove(input);
      else timeline.pending.add(input);
      schedule(input.target());
    }
  }

  /** The earliest time that has not run. */
  long nextTime() {
    return Math.min(runnable.firstTime(), stalled.firstTime());
  }

  long nextTime(int process) {
    return Math.min(kernel.times()[process], timeline(process).nextInputTime());
  }

  long nextRunnableTime() {
    return runnable.firstTime();
  }

  /** Notes that no input can come any more for times before this one. */
  void certainBefore(long time) {
    certainBefore = Math.max(certainBefore, time);
    while (stalled.firstTime() < certainBefore) schedule(stalled.first());
  }

  boolean isCertain(long time) {
    return time < certainBefore;
  }

  /** Whether there is memory for another step that may have to be undone. */
  boolean hasRoom() {
    return historyBytes < MOST_BYTES / kernel.partitions();
  }

  void stepEarliest() {
    if (isCertain(step(runnable.first()).time) && ++certainSteps == CERTAIN_STEPS_BETWEEN_COMMITS) {
      commitBefore(certainBefore);
    }
  }

  /** Runs one step of each process that is free to run before a time, while there is room. */
  List<SpeculativeStep> stepEach(long before) {
    List<Integer> due = new ArrayList<>();
    runnable.forEachBefore(before, due::add);
    List<SpeculativeStep> steps = new ArrayList<>(due.size());
    for (int process : due) {
      if (hasRoom() || isCertain(nextTime(process))) steps.add(step(process));
    }
    return steps;
  }

  /** Reports the processes that have something to run before a time. */
  void forEachDue(long before, IntConsumer action) {
    runnable.forEachBefore(before, action);
    stalled.forEachBefore(before, action);
  }

  private SpeculativeStep step(int process) {
    ProcessHistory timeline = timeline(process);
    long time = nextTime(process);
    SpeculativeStep step = stepper.run(process, time, timeline.inputsAt(time), isCertain(time));
    for (int taken = 0; taken < step.taken.size(); taken++) timeline.pending.pollFirst();
    timeline.steps.add(step);
    timeline.stalledAt = step.unfinished ? time : -1;
    history++;
    historyBytes += step.bytes;
    eventsRun += step.events;
    if (!timeline.listed) withHistory.add(timeline);
    timeline.listed = true;
    schedule(process);
    step.sent.forEach(courier::sent);
    return step;
  }

  /** Undoes a process's steps at and after a time. */
  void undoFrom(int process, long time) {
    ProcessHistory timeline = timeline(process);
    SpeculativeStep earliest = null;
    while (!timeline.steps.isEmpty() && timeline.steps.getLast().time >= time) {
      earliest = timeline.steps.removeLast();
      timeline.pending.addAll(earliest.taken);
      earliest.sent.forEach(courier::retracted);
      undoneEvents += earliest.events;
      historyBytes -= earliest.bytes;
      history--;
    }
    if (earliest == null) return;
    stepper.undo(earliest);
    timeline.stalledAt = -1;
    schedule(process);
  }

  /** Commits the steps before a time, and frees their history: fossil collection. */
  void commitBefore(long time) {
    certainSteps = 0;
    withHistory.removeIf(
        timeline -> {
          while (!timeline.steps.isEmpty() && timeline.steps.getFirst().time < time) {
            SpeculativeStep step = timeline.steps.removeFirst();
            stepper.commit(step);
            step.sent.forEach(courier::committed);
            timeline.committed = step.time;
            committedEvents += step.events;
            historyBytes -= step.bytes;
            history--;
          }
          timeline.listed = !timeline.steps.isEmpty();
          return !timeline.listed;
        });
  }

  /** The time of the earliest uncommitted step that sent such an input. */
  long earliestStepSending(Predicate<TimedInput> wanted) {
    long earliest = Time.NEVER;
    for (ProcessHistory timeline : withHistory) {
      for (SpeculativeStep step : timeline.steps) {
        if (step.time >= earliest) break;
        for (TimedInput input : step.sent) {
          if (wanted.test(input)) earliest = step.time;
        }
      }
    }
    return earliest;
  }

  /** The number of steps that are not committed. */
  long history() {
    return history;
  }

  /** The number of events that have run, including those that were undone. */
  long eventsRun() {
    return eventsRun;
  }

  long committedEvents() {
    return committedEvents;
  }

  long undoneEvents() {
    return undoneEvents;
  }

  /** Undoes every step that is not certain. There are none unless the run was stopped early. */
  void dropUncertain() {
    commitBefore(certainBefore);
    for (ProcessHistory timeline : withHistory) undoFrom(timeline.steps.getFirst().process, 0);
  }

  void release() {
    receiveMail();
    forEachDue(Time.NEVER, process -> timeline(process).pending.forEach(stepper::giveEarly));
    kernel.count(Counter.EVENTS, committedEvents);
    kernel.count(Counter.ROLLBACKS, undoneEvents);
    stepper.close();
  }

  private void schedule(int process) {
    long time = nextTime(process);
    boolean waits = timeline(process).stalledAt == time && !isCertain(time);
    runnable.put(process, waits ? Time.NEVER : time);
    stalled.put(process, waits ? time : Time.NEVER);
  }

  private ProcessHistory timeline(int process) {
    ProcessHistory timeline = timelines[process];
    if (timeline == null) {
      timeline = new ProcessHistory();
      timelines[process] = timeline;
    }
    return timeline;
  }
}
