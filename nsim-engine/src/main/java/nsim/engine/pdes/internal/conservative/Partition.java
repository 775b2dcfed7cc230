package nsim.engine.pdes.internal.conservative;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToLongFunction;
import nsim.engine.pdes.Context;
import nsim.engine.pdes.Processes;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.Batch;
import nsim.engine.pdes.internal.Counter;
import nsim.engine.pdes.internal.DesQueue;
import nsim.engine.pdes.internal.Kernel;
import nsim.engine.pdes.internal.Mailbox;
import nsim.engine.pdes.internal.SendCheck;

/**
 * A group of processes that one thread advances together, in the order of its {@link DesQueue}. An
 * input for one of its own processes is delivered at once. Others go through its {@link Mailbox}.
 */
final class Partition implements Context, Batch.Receiver, DesQueue.Step {
  private final Kernel kernel;
  private final int index;
  private final int[] owners;
  private final Mailbox mailbox;
  private final DesQueue desQueue;
  private final Processes processes;
  private final SendCheck sendCheck;
  private final long[] times;
  private int running;
  private long now;
  private long events;
  private long crossings;
  private long earliestSent = Time.NEVER;

  private Partition(Kernel kernel, int index, int[] owners, Mailbox mailbox, DesQueue desQueue) {
    this.kernel = kernel;
    this.index = index;
    this.mailbox = mailbox;
    this.desQueue = desQueue;
    this.owners = owners;
    sendCheck = kernel.sendCheck();
    times = kernel.times();
    processes = kernel.model().open(this);
  }

  static List<Partition> divide(Kernel kernel) {
    return divide(kernel, Mailbox.connect(kernel.partitions()));
  }

  /**
   * Makes the kernel's partitions. Any mailboxes beyond their number stand for other
   * operating-system processes.
   */
  static List<Partition> divide(Kernel kernel, List<Mailbox> mailboxes) {
    return divide(kernel, kernel.owners(), mailboxes.subList(0, kernel.partitions()));
  }

  /** One partition with every process, whoever the kernel says that their owners are. */
  static Partition whole(Kernel kernel) {
    return divide(kernel, new int[kernel.owners().length], Mailbox.connect(1)).getFirst();
  }

  private static List<Partition> divide(Kernel kernel, int[] owners, List<Mailbox> mailboxes) {
    int[] heapPlaces = new int[owners.length];
    List<Partition> partitions = new ArrayList<>();
    for (Mailbox mailbox : mailboxes) {
      partitions.add(
          new Partition(
              kernel, partitions.size(), owners, mailbox, new DesQueue(kernel, heapPlaces)));
    }
    for (int process = 0; process < owners.length; process++) {
      if (owners[process] < partitions.size()) {
        partitions.get(owners[process]).desQueue.admit(process);
      } else {
        kernel.times()[process] = Time.NEVER;
      }
    }
    return partitions;
  }

  void receiveMail() {
    mailbox.drainTo(this);
  }

  void sendMail() {
    earliestSent = mailbox.send();
  }

  /** Runs every event before a limit, up to which no other partition can affect this one. */
  void runTo(long limit) {
    for (long start = desQueue.earliest(); start < limit; start = desQueue.earliest()) {
      desQueue.sweep(Math.min(limit, kernel.afterLookahead(start)), this);
      if (isCutShort()) return;
    }
  }

  /** Runs each process that is due before a time up to a limit of its own. */
  void runEach(long dueBefore, IntToLongFunction limits) {
    desQueue.sweep(
        dueBefore,
        (process, _) -> {
          long limit = limits.applyAsLong(process);
          return kernel.times()[process] < limit
              ? advance(process, limit)
              : kernel.times()[process];
        });
  }

  /** Nothing happens before this time, here or through the mail last sent from here. */
  long nextTime() {
    return Math.min(desQueue.earliest(), earliestSent);
  }

  DesQueue desQueue() {
    return desQueue;
  }

  Mailbox mailbox() {
    return mailbox;
  }

  long events() {
    return events;
  }

  long crossings() {
    return crossings;
  }

  void release() {
    receiveMail();
    kernel.count(Counter.EVENTS, events);
    kernel.count(Counter.CROSSING_INPUTS, crossings);
    processes.close();
  }

  @Override
  public long advance(int process, long limit) {
    running = process;
    now = times[process];
    if (!sendCheck.isExact()) return processes.advance(process, limit);
    // The process is advanced by one timestamp in each call, because the check of an input needs
    // the exact time at which it was sent.
    while (true) {
      long next = processes.advance(process, now + 1);
      if (next >= limit || isCutShort()) return next;
      now = next;
    }
  }

  /**
   * Whether to stop in mid-window for an interrupt. A user's model may have so long a lookahead
   * that the window's end is too far off.
   */
  private boolean isCutShort() {
    return sendCheck.isExact() && kernel.control().isInterrupted();
  }

  @Override
  public void prefetch(int[] due, int from, int to) {
    processes.prefetch(due, from, to);
  }

  @Override
  public void send(
      int target, long time, int port, long first, long second, long third, long fourth) {
    sendCheck.verify(running, now, target, time);
    int owner = owners[target];
    if (owner == index) {
      deliver(target, time, port, first, second, third, fourth);
    } else {
      crossings++;
      mailbox.gather(owner, target, time, port, first, second, third, fourth);
    }
  }

  @Override
  public void deliver(
      int target, long time, int port, long first, long second, long third, long fourth) {
    long due = processes.receive(target, time, port, first, second, third, fourth);
    if (due != Time.NEVER) desQueue.wake(target, due);
  }

  @Override
  public void publish(long first, long second, long third) {
    processes.commit(running, first, second, third);
  }

  @Override
  public boolean isCertain(long time) {
    return true;
  }

  @Override
  public void countEvent() {
    events++;
  }

  @Override
  public void stopAfter(long time) {
    kernel.control().stopAfter(time);
  }
}
