package nsim.engine.pdes.internal.conservative;

import nsim.engine.pdes.Context;
import nsim.engine.pdes.Model;
import nsim.engine.pdes.Processes;
import nsim.engine.pdes.internal.Control;
import nsim.engine.pdes.internal.EngineReport;
import nsim.engine.pdes.internal.Parallelism;
import nsim.engine.pdes.internal.ProcessHeap;
import nsim.engine.pdes.internal.Protocol;

/** The reference: one thread, one queue, strict time order. */
public final class Sequential implements Protocol {
  @Override
  public EngineReport run(Model model, Parallelism parallelism, Control control) {
    return new Run(model, control).toEnd();
  }

  private static final class Run implements Context {
    private final Control control;
    private final long[] times;
    private final ProcessHeap queue;
    private final Processes processes;
    private int running;
    private long events;

    Run(Model model, Control control) {
      this.control = control;
      times = new long[model.processes()];
      queue = new ProcessHeap(new int[times.length]);
      for (int process = 0; process < times.length; process++) {
        schedule(process, model.firstTime(process));
      }
      processes = model.open(this);
    }

    EngineReport toEnd() {
      while (control.proceedTo(queue.firstTime())) {
        running = queue.first();
        schedule(running, processes.advance(running, queue.firstTime() + 1));
      }
      return new EngineReport(1, 1, queue.firstTime(), events, 0);
    }

    private void schedule(int process, long time) {
      times[process] = time;
      queue.put(process, time);
    }

    @Override
    public void send(
        int target, long time, int port, long first, long second, long third, long fourth) {
      long due = processes.receive(target, time, port, first, second, third, fourth);
      if (due < times[target]) schedule(target, due);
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
  }
}
