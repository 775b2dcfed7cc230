package nsim.io.internal.trace.goal;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.IntConsumer;
import nsim.engine.pdes.Time;
import nsim.mgen.Communicator;
import nsim.mgen.Message;
import nsim.mgen.Mgen;
import nsim.mgen.internal.Pacer;
import nsim.mgen.internal.Transfer;
import nsim.mgen.internal.World;

/**
 * Runs one rank's GOAL schedule. A calc occupies its cpu throughout. A send or receive occupies it
 * only for the call and the copy, and the transfer then goes on without it. Time in which any cpu
 * calculates counts as computation.
 */
final class GoalReplay {
  private record Ready(long since, Schedule.Kind kind, int operation) {
    static final Comparator<Ready> ORDER =
        Comparator.comparingLong(Ready::since)
            .thenComparing(Ready::kind)
            .thenComparingInt(Ready::operation);
  }

  private record Running(long began, long end, long turn, int operation, Cpu cpu) {
    static final Comparator<Running> ORDER =
        Comparator.comparingLong(Running::end).thenComparingLong(Running::turn);
  }

  private static final class Cpu {
    final Queue<Ready> ready = new PriorityQueue<>(1, Ready.ORDER);

    /** Whether this cpu is running an operation, or is queued to choose its next one. */
    boolean busy;
  }

  private final Path file;
  private final Schedule schedule;
  private final Mgen mgen;
  private final Pacer pacer;
  private final int[] missing;
  private final Map<Integer, Cpu> cpus = new HashMap<>();
  private final Queue<Cpu> choosing = new ArrayDeque<>(1);
  private final Queue<Running> running = new PriorityQueue<>(1, Running.ORDER);
  private final Map<Transfer, Integer> underWay = new HashMap<>();
  private final IntConsumer satisfy = this::satisfy;
  private int finished;
  private int calculating;
  private long turns;

  GoalReplay(Path file, Schedule schedule, Mgen mgen) {
    this.file = file;
    this.schedule = schedule;
    this.mgen = mgen;
    pacer = ((World) mgen).pacer();
    missing = schedule.prerequisites();
  }

  void run() {
    pacer.describeWaits(this::describeWait);
    for (int operation = 0; operation < missing.length; operation++) {
      if (missing[operation] == 0) makeReady(operation);
    }
    // All operations that end at one time are finished before any cpu chooses its next, since they
    // may make further operations ready.
    while (finished < missing.length) {
      Transfer complete = pacer.nextCompleted();
      long nextEnd = running.isEmpty() ? Time.NEVER : running.element().end();
      if (complete != null) {
        finish(Objects.requireNonNull(underWay.remove(complete)));
      } else if (nextEnd <= mgen.nowPicos()) {
        release(running.remove());
      } else if (!choosing.isEmpty()) {
        start(choosing.remove());
      } else {
        pacer.pass(activity(), nextEnd);
      }
    }
  }

  private Pacer.Activity activity() {
    if (calculating > 0) return Pacer.Activity.COMPUTE;
    return running.isEmpty() ? Pacer.Activity.WAIT : Pacer.Activity.OVERHEAD;
  }

  private void satisfy(int operation) {
    if (--missing[operation] == 0) makeReady(operation);
  }

  private void makeReady(int number) {
    Schedule.Operation operation = schedule.operation(number);
    Cpu cpu = cpus.computeIfAbsent(operation.cpu(), _ -> new Cpu());
    cpu.ready.add(new Ready(mgen.nowPicos(), operation.kind(), number));
    if (!cpu.busy) choosing.add(cpu);
    cpu.busy = true;
  }

  private void start(Cpu cpu) {
    int number = cpu.ready.remove().operation();
    Schedule.Operation operation = schedule.operation(number);
    long duration =
        switch (operation.kind()) {
          case SEND -> pacer.sendTime(operation.amount());
          case RECV -> pacer.receiveTime();
          case CALC -> operation.amount();
        };
    if (operation.kind() == Schedule.Kind.CALC) calculating++;
    long now = mgen.nowPicos();
    running.add(new Running(now, Time.after(now, duration), turns++, number, cpu));
    schedule.forEachDependent(number, /* end= */ false, satisfy);
  }

  private void release(Running ended) {
    int number = ended.operation();
    Schedule.Operation operation = schedule.operation(number);
    switch (operation.kind()) {
      case SEND -> {
        Message message = Message.of(operation.amount());
        if (operation.nic() != Schedule.ANY_NIC) message = message.nic(operation.nic());
        underWay.put(pacer.send(operation.peer(), operation.tag(), message, ended.began()), number);
      }
      case RECV -> underWay.put(pacer.receive(operation.peer(), operation.tag()), number);
      case CALC -> {
        calculating--;
        finish(number);
      }
    }
    Cpu cpu = ended.cpu();
    cpu.busy = !cpu.ready.isEmpty();
    if (cpu.busy) choosing.add(cpu);
  }

  private void finish(int operation) {
    finished++;
    schedule.forEachDependent(operation, /* end= */ true, satisfy);
  }

  private String describeWait(String awaited) {
    if (underWay.isEmpty()) return awaited + " (" + file + ")";
    Schedule.Operation first = schedule.operation(Collections.min(underWay.values()));
    String peer = first.peer() == Communicator.ANY_SOURCE ? "any rank" : "rank " + first.peer();
    long tagInFile = Integer.toUnsignedLong(first.tag() == -1 ? Integer.MIN_VALUE : first.tag());
    return "%s with %s (%s:%d)%s"
        .formatted(
            first.kind() == Schedule.Kind.SEND
                ? peer + " to receive its message"
                : "a message from " + peer,
            first.tag() == Communicator.ANY_TAG ? "any tag" : "tag " + tagInFile,
            file,
            first.line(),
            underWay.size() > 1 ? " and for " + (underWay.size() - 1) + " more" : "");
  }
}
