package nsim.io.internal.write;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import nsim.engine.pdes.internal.Counter;
import nsim.engine.pdes.internal.EngineReport;
import nsim.engine.pdes.internal.cluster.Peers;
import nsim.engine.pdes.internal.engines.Engine;

/**
 * {@code engine.csv}: how the host ran a simulation, and the one file that differs between runs.
 */
public record EngineFile(Engine engine, EngineReport report, double wallSeconds, Peers peers) {
  public EngineFile(Engine engine, EngineReport report, double wallSeconds) {
    this(engine, report, wallSeconds, Peers.ALONE);
  }

  private static CsvTable<EngineFile> table() {
    CsvTable<EngineFile> table =
        new CsvTable<EngineFile>()
            .text("engine", row -> row.engine().label())
            .count("threads", row -> row.report().threads())
            .count("partitions", row -> row.report().partitions())
            .count("processes", row -> row.peers().count())
            .ratio("wall_s", EngineFile::wallSeconds)
            .ratio("waiting_share", row -> row.report().waitingShare())
            .ratio("imbalance", row -> row.report().imbalance())
            .count("peak_memory_bytes", row -> row.peers().max(peakMemory()));
    for (Counter counter : Counter.values()) {
      table.count(counter.column(), row -> row.report().count(counter));
    }
    return table;
  }

  public String describe() {
    String processes = peers.count() == 1 ? "" : " in each of " + peers.count() + " processes";
    return Plain.format(
        "%.2f s (engine %s, threads %d%s)",
        wallSeconds, engine.label(), report.threads(), processes);
  }

  public ResultFolder.Content content() {
    return table().ofOne(this);
  }

  /** The process's peak resident memory where Linux tells it, or else the JVM's pools' peaks. */
  private static long peakMemory() {
    try (Stream<String> status =
        Files.lines(Path.of("/proc/self/status"), StandardCharsets.ISO_8859_1)) {
      return status
          .filter(line -> line.startsWith("VmHWM:"))
          .map(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
          .findFirst()
          .orElseGet(EngineFile::peakOfPools);
    } catch (IOException notLinux) {
      return peakOfPools();
    }
  }

  private static long peakOfPools() {
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .mapToLong(pool -> pool.getPeakUsage().getUsed())
        .sum();
  }
}
