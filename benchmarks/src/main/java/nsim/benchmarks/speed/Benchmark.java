package nsim.benchmarks.speed;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import nsim.engine.internal.machine.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code benchmarks/benchmark}: runs the parts asked for, and prints their tables. */
@Command(
    name = "benchmarks/benchmark",
    customSynopsis = {
      "benchmarks/benchmark [PART ...] [options]",
      "       benchmarks/benchmark SHAPE [BYTES [ROUNDS]]"
    },
    description =
        "Measures nsim against its targets and beside other simulators, as Markdown. Given a shape,"
            + " it runs only the Bruck all-to-all on that torus beside HopFloor.",
    sortOptions = false)
public final class Benchmark implements Callable<Integer> {
  @Parameters(
      paramLabel = "PART",
      completionCandidates = Part.Names.class,
      description = "${COMPLETION-CANDIDATES}. By default all but the two largest.")
  private List<String> words = new ArrayList<>();

  @Option(names = "--sst-macro", paramLabel = "PATH", description = "SST/macro's sstmac.")
  private @Nullable Path sstMacro;

  @Option(
      names = "--sst-workload",
      paramLabel = "PATH",
      description = "benchmarks/peers/bruck.cc, as compiled for that sstmac.")
  private @Nullable Path sstWorkload;

  @Option(names = "--simgrid", paramLabel = "PATH", description = "SimGrid's smpirun.")
  private @Nullable Path simGrid;

  @Option(names = "--ross", paramLabel = "PATH", description = "ROSS's phold.")
  private @Nullable Path ross;

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "Runs of each command; by default 5, 3 or 1, the fewer the longer it takes.")
  private @Nullable Integer rounds;

  @Option(
      names = "--smoke",
      description = "Runs once at tiny sizes, to try the command and the peers.")
  private boolean smoke;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Shows this help.")
  boolean help;

  @SuppressWarnings("NullAway.Init") // picocli sets it.
  @Spec
  private CommandSpec command;

  private final Path root;

  Benchmark(Path root) {
    this.root = root;
  }

  /** Takes the checkout, then the command's own arguments. */
  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new Benchmark(Path.of(arguments[0])))
            .execute(Arrays.copyOfRange(arguments, 1, arguments.length)));
  }

  @Override
  public Integer call() throws InterruptedException {
    try {
      return run();
    } catch (InputException bad) {
      tell(bad.getMessage());
      return 2;
    } catch (IOException | IllegalStateException failure) {
      tell(failure.getMessage());
      return 1;
    }
  }

  private int run() throws IOException, InterruptedException {
    if (rounds != null && rounds < 1) throw new InputException("--rounds must be at least 1");
    if (!words.isEmpty() && words.getFirst().matches("\\d.*")) return runShape();

    List<Part> parts =
        words.isEmpty() ? Part.usual() : words.stream().map(Part::named).distinct().toList();
    Map<Part, Peer> peers = peers();
    peers.keySet().retainAll(parts);
    Trials trials =
        begin(
            rounds != null ? rounds : smoke ? 1 : Trials.BY_DURATION, List.copyOf(peers.values()));
    int status = 0;
    for (Part part : parts) {
      // One failure must not cost the rest of a long run.
      try {
        Peer peer = peers.get(part);
        if (peer == null && part.needsPeer()) {
          tell("skipped " + part + ": give --" + part + " PATH");
        } else {
          print((peer == null ? part.measure(trials) : peer.compare(trials)).markdown(!smoke));
        }
      } catch (IOException | IllegalStateException failure) {
        tell(part + " failed: " + failure.getMessage());
        status = 1;
      }
    }
    return status;
  }

  private int runShape() throws IOException, InterruptedException {
    if (words.size() > 3) throw new InputException("a shape takes only BYTES and ROUNDS after it");
    Bruck bruck = new Bruck(words.getFirst(), positive(1, "BYTES", 4));
    bruck.requireYardstick();
    Trials trials = begin(positive(2, "ROUNDS", Objects.requireNonNullElse(rounds, 3)), List.of());
    print(Yardstick.threads(trials, bruck).markdown(false));
    return 0;
  }

  private int positive(int index, String name, int defaultValue) {
    if (index >= words.size()) return defaultValue;
    if (!words.get(index).matches("0*[1-9]\\d{0,8}")) {
      throw new InputException(
          name + " must be a whole number above 0, not '" + words.get(index) + "'");
    }
    return Integer.parseInt(words.get(index));
  }

  private Map<Part, Peer> peers() {
    Map<Part, Peer> peers = new LinkedHashMap<>();
    if (sstMacro != null && sstWorkload != null) {
      if (!Files.isRegularFile(sstWorkload)) {
        throw new InputException("--sst-workload: " + sstWorkload + " is not a file");
      }
      peers.put(
          Part.SST_MACRO,
          new SstMacro(program("--sst-macro", sstMacro), sstWorkload.toAbsolutePath()));
    } else if (sstMacro != null || sstWorkload != null) {
      throw new InputException("--sst-macro and --sst-workload need each other");
    }
    if (simGrid != null) peers.put(Part.SIMGRID, new SimGrid(program("--simgrid", simGrid)));
    if (ross != null) peers.put(Part.ROSS, new Ross(program("--ross", ross)));
    return peers;
  }

  private static String program(String option, Path path) {
    if (!Files.isRegularFile(path) || !Files.isExecutable(path)) {
      throw new InputException(option + ": " + path + " is not an executable file");
    }
    return path.toAbsolutePath().toString();
  }

  /** Prints the hardware and versions, and lets the launcher do the work of its first run. */
  private Trials begin(int runs, List<Peer> peers) throws IOException, InterruptedException {
    Trials trials = new Trials(new NsimProcess(root), runs, smoke, command.commandLine().getErr());
    if (!Measurement.canMeasureMemory()) tell("without GNU time, only nsim's memory is measured");
    List<String> versions = new ArrayList<>();
    versions.add(
        Measurement.of(root, List.of(root.resolve("nsim").toString(), "--version"))
            .find("(?m)^(nsim \\d\\S*)"));
    for (Peer peer : peers) versions.add(peer.version(trials));
    trials.launcher().run(Trials.TORUS + "ping-pong");
    print(
        String.format(
            Locale.ROOT,
            "Hardware: %s (%s %s), %.0f GB of memory, %s.%nVersions: %s.%n%s",
            Measurement.host(),
            System.getProperty("java.vendor"),
            System.getProperty("java.version"),
            ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class).getTotalMemorySize()
                / 1e9,
            System.getProperty("os.name"),
            String.join(", ", versions),
            smoke ? "This is a smoke run, too small for its figures to mean anything.\n" : ""));
    return trials;
  }

  private void print(String text) {
    PrintWriter out = command.commandLine().getOut();
    out.println(text);
    out.flush();
  }

  private void tell(@Nullable String message) {
    command.commandLine().getErr().println("benchmark: " + message);
  }
}
