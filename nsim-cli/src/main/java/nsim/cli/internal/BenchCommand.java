package nsim.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import nsim.io.internal.bench.Bench;
import nsim.io.internal.bench.BenchTable;
import nsim.io.internal.bench.SizeSeries;
import nsim.io.internal.bench.Timing;
import nsim.io.internal.options.OptionValues;
import nsim.io.internal.options.Requests;
import nsim.io.internal.options.RunOption;
import nsim.io.internal.run.Notice;
import nsim.io.internal.run.RunSeries;
import nsim.io.internal.run.Supervisor;
import nsim.io.internal.write.ResultFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code nsim bench}. */
@Command(
    name = "bench",
    description =
        "Prints a program's time and bandwidth at each of several sizes, as the OSU benchmarks and"
            + " nccl-tests do.",
    footer = {
      "  nsim bench sample-configs/fugaku.yaml ping-pong",
      "  nsim bench sample-configs/fugaku.yaml allreduce --job-shape 4x6x4",
      "  nsim bench sample-configs/marenostrum5.yaml allgather --ranks 16 \\",
      "    --whole-buffer --min-bytes 1KiB --max-bytes 64MiB --out allgather.csv"
    })
final class BenchCommand implements Subcommand {
  @Mixin private final MachineOptions machineOptions = new MachineOptions();

  @Parameters(
      index = "1",
      paramLabel = "PROGRAM",
      description = "ping-pong, a collective, or any other program with a parameter bytes.")
  private String program = "";

  @Parameters(index = "2..*", paramLabel = "NAME=VALUE", description = "Its other parameters.")
  private List<String> parameters = new ArrayList<>();

  @Option(names = "--min-bytes", paramLabel = "SIZE", description = "The first size (default: 4B).")
  private @Nullable String smallest;

  @Option(
      names = "--max-bytes",
      paramLabel = "SIZE",
      description = "The largest size. By default 4MiB, or less if that would take long.")
  private @Nullable String largest;

  @Option(
      names = "--factor",
      paramLabel = "N",
      description = "From each size to the next (default: 2).")
  private @Nullable String factor;

  @Option(
      names = "--sizes",
      paramLabel = "SIZES",
      description = "A list, such as 8B,1KiB,1MiB, in place of those three.")
  private @Nullable String sizes;

  @Option(
      names = "--whole-buffer",
      description = "The sizes count the blocks of all ranks, as in nccl-tests, and not one block.")
  private boolean wholeBuffer;

  @Option(names = "--out", paramLabel = "FILE", description = "Also writes the table as CSV.")
  private @Nullable Path file;

  @Option(names = "--force", description = "Replaces that file if it exists.")
  private boolean force;

  @Mixin private final PlacementOptions placementOptions = new PlacementOptions();
  @Mixin private final EngineOptions engineOptions = new EngineOptions();
  @Mixin private final ApproximateOption approximateOption = new ApproximateOption();

  @Override
  public int run(PrintWriter out, PrintWriter err) throws IOException {
    OptionValues values = engineOptions.addTo(machineOptions.addTo(new OptionValues()));
    placementOptions.addTo(values);
    approximateOption.addTo(values);
    SizeSeries series = SizeSeries.read(sizes, smallest, largest, factor, wholeBuffer);
    Bench bench =
        new Bench(Requests.run(machineOptions.file(), program, parameters, values, 1), series);
    ResultFile csv = file == null ? null : new ResultFile(file, force, inputs(values));
    BenchTable table = bench.table();
    List<Timing> rows = new ArrayList<>();
    Consumer<Notice> notices = Notice.printer(err);
    try (Supervisor supervisor = new Supervisor(notices)) {
      try {
        return ExitStatus.of(
            bench.run(
                new RunSeries(supervisor, notices),
                notices,
                row -> {
                  if (rows.isEmpty()) table.heading().forEach(out::println);
                  rows.add(row);
                  out.println(table.line(row));
                  out.flush();
                }));
      } finally {
        // The rows so far are kept, whatever ended the series.
        if (csv != null && !rows.isEmpty()) csv.write(table.csv(rows));
      }
    }
  }

  private List<Path> inputs(OptionValues values) {
    List<Path> inputs = new ArrayList<>(List.of(machineOptions.file(), Path.of(program)));
    values.all(RunOption.MAP).forEach(map -> inputs.add(Path.of(map)));
    return inputs;
  }
}
