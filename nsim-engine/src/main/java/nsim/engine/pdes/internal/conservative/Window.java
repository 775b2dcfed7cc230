package nsim.engine.pdes.internal.conservative;

import java.util.List;
import nsim.engine.pdes.Model;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.Control;
import nsim.engine.pdes.internal.EngineReport;
import nsim.engine.pdes.internal.Parallelism;
import nsim.engine.pdes.internal.Protocol;
import nsim.engine.pdes.internal.Workers;

/**
 * NSIM's protocol (Miwa et al., "NSIM: Communication Simulator for Next Generation Extreme-scale
 * Interconnection Networks"). A window opens at the earliest event anywhere, so idle time is
 * skipped, and closes when that event could first affect another process. Within it processes are
 * independent. Inputs cross between partitions in one batch a window.
 */
public final class Window implements Protocol {
  @Override
  public EngineReport run(Model model, Parallelism parallelism, Control control) {
    List<Partition> partitions = Partition.divide(model, parallelism.partitions(), control);
    long rounds = 0;
    long events = 0;
    long recentEvents = 0;
    try (Workers workers = new Workers(parallelism)) {
      long start = nextTime(partitions);
      for (; control.proceedTo(start); start = nextTime(partitions)) {
        long limit = Math.min(Time.afterOrNever(start, model.lookahead()), control.end());
        workers.runIfWorthSharing(
            partition -> partitions.get(partition).runWindow(limit), recentEvents);
        recentEvents = events(partitions) - events;
        events += recentEvents;
        rounds++;
      }
      workers.runAlone(partition -> partitions.get(partition).runWindow(0));
      return new EngineReport(
          parallelism.threads(), partitions.size(), nextTime(partitions), events, rounds);
    }
  }

  private static long nextTime(List<Partition> partitions) {
    long next = Time.NEVER;
    for (Partition partition : partitions) next = Math.min(next, partition.nextTime());
    return next;
  }

  private static long events(List<Partition> partitions) {
    long events = 0;
    for (Partition partition : partitions) events += partition.events();
    return events;
  }
}
