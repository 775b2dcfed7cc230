package nsim.engine.pdes.internal.conservative;

import java.util.ArrayList;
import java.util.List;
import nsim.engine.pdes.Context;
import nsim.engine.pdes.Model;
import nsim.engine.pdes.Processes;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.Batch;
import nsim.engine.pdes.internal.Calendar;
import nsim.engine.pdes.internal.Control;
import nsim.engine.pdes.internal.Mailbox;
import nsim.engine.pdes.internal.partitioning.Blocks;

/** Processes that one thread advances together. Inputs to its own go straight to them. */
final class Partition implements Context, Batch.Receiver, Calendar.Step {
  private final int index;
  private final int[] owners;
  private final Mailbox mailbox;
  private final Calendar calendar;
  private final Control control;
  private final Processes processes;
  private int running;
  private long events;
  private long earliestSent = Time.NEVER;

  private Partition(
      int index, int[] owners, Mailbox mailbox, Calendar calendar, Model model, Control control) {
    this.index = index;
    this.owners = owners;
    this.mailbox = mailbox;
    this.calendar = calendar;
    this.control = control;
    processes = model.open(this);
  }

  static List<Partition> divide(Model model, int count, Control control) {
    int[] owners = Blocks.owners(model.processes(), count);
    Calendar.Shared times = new Calendar.Shared(owners.length, model.lookahead());
    List<Partition> partitions = new ArrayList<>();
    for (Mailbox mailbox : Mailbox.connect(count)) {
      partitions.add(
          new Partition(partitions.size(), owners, mailbox, new Calendar(times), model, control));
    }
    for (int process = 0; process < owners.length; process++) {
      partitions.get(owners[process]).calendar.wake(process, model.firstTime(process));
    }
    return partitions;
  }

  /** Takes in the mail, runs a window no longer than the lookahead, and sends its mail. */
  void runWindow(long limit) {
    mailbox.drainTo(this);
    if (calendar.earliest() < limit) calendar.sweep(limit, this);
    earliestSent = mailbox.send();
  }

  /** Nothing happens before this time, here or through the mail last sent from here. */
  long nextTime() {
    return Math.min(calendar.earliest(), earliestSent);
  }

  long events() {
    return events;
  }

  @Override
  public long advance(int process, long limit) {
    running = process;
    return processes.advance(process, limit);
  }

  @Override
  public void send(
      int target, long time, int port, long first, long second, long third, long fourth) {
    int owner = owners[target];
    if (owner == index) deliver(target, time, port, first, second, third, fourth);
    else mailbox.gather(owner, target, time, port, first, second, third, fourth);
  }

  @Override
  public void deliver(
      int target, long time, int port, long first, long second, long third, long fourth) {
    long due = processes.receive(target, time, port, first, second, third, fourth);
    if (due != Time.NEVER) calendar.wake(target, due);
  }

  @Override
  public void publish(long first, long second, long third) {
    processes.commit(running, first, second, third);
  }

  @Override
  public void countEvent() {
    events++;
  }

  @Override
  public void stopAfter(long time) {
    control.stopAfter(time);
  }

  @Override
  public void prefetch(int[] due, int from, int to) {
    processes.prefetch(due, from, to);
  }
}
