package nsim.engine.pdes.internal.engines;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import nsim.engine.pdes.Model;
import nsim.engine.pdes.Time;
import nsim.engine.pdes.internal.Control;
import nsim.engine.pdes.internal.Counter;
import nsim.engine.pdes.internal.EngineReport;
import nsim.engine.pdes.internal.Kernel;
import nsim.engine.pdes.internal.Parallelism;
import nsim.engine.pdes.internal.Pauses;
import nsim.engine.pdes.internal.SendCheck;
import nsim.engine.pdes.internal.Workers;
import nsim.engine.pdes.internal.cluster.Parcels;
import nsim.engine.pdes.internal.cluster.Transport;
import nsim.engine.pdes.internal.conservative.ClusterWindow;
import nsim.engine.pdes.internal.partitioning.Remapping;
import nsim.engine.pdes.internal.partitioning.StaticOwners;

/** Runs one operating-system process's share of a model, under the window protocol. */
public final class ClusterEngine {
  private ClusterEngine() {}

  /** Every process must call it together, and gets the same report, which covers them all. */
  public static EngineReport run(
      Model model,
      Parallelism asked,
      Control control,
      Pauses pauses,
      Transport transport,
      Parcels parcels) {
    SendCheck sendCheck = new SendCheck(model, asked.tuning());
    int processes = model.processes();
    int[] held =
        IntStream.range(0, processes)
            .filter(process -> transport.holderOf(process, processes) == transport.index())
            .toArray();
    Parallelism parallelism = asked.fit(held.length);
    int[] owners = new int[processes];
    Arrays.setAll(
        owners, process -> parallelism.partitions() + transport.holderOf(process, processes));
    int[] ownersHere =
        StaticOwners.of(parallelism.tuning().partitioning(), held.length, parallelism.partitions());
    for (int index = 0; index < held.length; index++) owners[held[index]] = ownersHere[index];

    EngineReport here =
        Workers.onWorkerThread(
            control,
            () -> {
              try (Workers workers = new Workers(parallelism)) {
                Kernel kernel =
                    new Kernel(
                        model,
                        sendCheck,
                        parallelism,
                        new Control(control.stop() == Time.NEVER ? Time.NEVER : control.stop() - 1),
                        workers,
                        owners);
                return Engine.drive(
                    kernel,
                    pauses,
                    Remapping.none(model),
                    _ -> new ClusterWindow(kernel, transport, parcels, control));
              }
            });
    return combine(transport.allGather(here));
  }

  private static EngineReport combine(List<EngineReport> reports) {
    Map<Counter, Long> counts = new EnumMap<>(Counter.class);
    for (EngineReport report : reports) {
      report
          .counts()
          .forEach(
              (counter, count) ->
                  counts.merge(counter, count, counter.isSummed() ? Long::sum : Math::max));
    }
    return new EngineReport(
        reports.stream().mapToInt(EngineReport::threads).max().orElseThrow(),
        reports.stream().mapToInt(EngineReport::partitions).sum(),
        reports.stream().mapToLong(EngineReport::nextTime).min().orElseThrow(),
        reports.stream().mapToDouble(EngineReport::waitingShare).average().orElseThrow(),
        counts);
  }
}
