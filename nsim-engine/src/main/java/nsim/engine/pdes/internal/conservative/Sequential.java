package nsim.engine.pdes.internal.conservative;

import nsim.engine.pdes.Context;
import nsim.engine.pdes.Processes;
import nsim.engine.pdes.internal.Counter;
import nsim.engine.pdes.internal.Kernel;
import nsim.engine.pdes.internal.ProcessHeap;
import nsim.engine.pdes.internal.Protocol;

/** The reference: one thread, one queue, strict time order. */
public final class Sequential implements Protocol, Context {
  private final Kernel kernel;
  private final long[] times;
  private final ProcessHeap queue;
  private final Processes processes;
  private int running;
  private long now;
  private long events;

  public Sequential(Kernel kernel) {
    this.kernel = kernel;
    times = kernel.times();
    queue = new ProcessHeap(new int[times.length]);
    for (int process = 0; process < times.length; process++) queue.put(process, times[process]);
    processes = kernel.model().open(this);
  }

  @Override
  public long run() {
    while (kernel.control().proceedTo(queue.firstTime())) {
      running = queue.first();
      now = queue.firstTime();
      schedule(running, processes.advance(running, now + 1));
    }
    return queue.firstTime();
  }

  @Override
  public void release() {
    kernel.count(Counter.EVENTS, events);
    processes.close();
  }

  private void schedule(int process, long time) {
    times[process] = time;
    queue.put(process, time);
  }

  @Override
  public void send(
      int target, long time, int port, long first, long second, long third, long fourth) {
    kernel.sendCheck().verify(running, now, target, time);
    long due = processes.receive(target, time, port, first, second, third, fourth);
    if (due < times[target]) schedule(target, due);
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
