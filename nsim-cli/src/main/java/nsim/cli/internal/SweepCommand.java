package nsim.cli.internal;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nsim.cli.internal.syntax.Command;
import nsim.cli.internal.syntax.CommandLine;
import nsim.cli.internal.syntax.Operand;
import nsim.cli.internal.syntax.Option;
import nsim.engine.internal.Outcome;
import nsim.engine.pdes.internal.Labels;
import nsim.engine.pdes.internal.cluster.Peers;
import nsim.io.internal.program.Digests;
import nsim.io.internal.sweep.Axis;
import nsim.io.internal.sweep.DryRun;
import nsim.io.internal.sweep.Plan;
import nsim.io.internal.sweep.Point;
import nsim.io.internal.sweep.PointRunner;
import nsim.io.internal.sweep.RunArgument;
import nsim.io.internal.sweep.Shutdown;
import nsim.io.internal.sweep.SweepFolder;
import nsim.io.internal.write.ResultFolder;
import org.jspecify.annotations.Nullable;

/** {@code nsim sweep}. */
final class SweepCommand {
  private static final int MOST_JOBS = 1024;

  private static final Operand PROGRAM =
      new Operand("PROGRAM", Operand.Kind.TEXT, "The program, as for nsim run.");
  private static final Operand PARAMETERS =
      new Operand("NAME=VALUE", Operand.Kind.TEXTS, "Its fixed parameters.");
  private static final Option VARY =
      Option.requiredList(
          "--vary",
          "NAME=VALUES",
          "A key, a parameter, an option such as seed or ranks, config or program, with its"
              + " values: a,b,c or 1..8.");
  private static final Option JOBS =
      Option.text(
          "--jobs", "N", "Points that run at once. By default, as many as the cores allow.");

  static final Command COMMAND =
      new Command(
          "sweep",
          "Runs a program for every combination of some values, into one sweep.csv. Called again"
              + " with the same --out, it runs only what is missing.",
          List.of(MachineOptions.CONFIG, PROGRAM, PARAMETERS),
          Option.all(
              List.of(VARY, JOBS),
              MpiOptions.OPTIONS,
              OutputOptions.OPTIONS,
              RunCommand.SIMULATION_OPTIONS),
          List.of(
              "nsim sweep sample-configs/paper-torus.yaml alltoall --out sizes \\",
              "  --vary topology.shape=4x4x4,8x8x8 --vary bytes=4B,1KiB"),
          (line, out, err) -> new SweepCommand(line).run(out, err));

  private final String configuration;
  private final String program;
  private final List<String> assignments;
  private final List<String> varied;
  private final @Nullable String jobs;
  private final MpiOptions mpiOptions;
  private final OutputOptions outputOptions;
  private final List<RunArgument> passed;

  private SweepCommand(CommandLine line) {
    configuration = line.text(MachineOptions.CONFIG);
    program = line.text(PROGRAM);
    assignments = line.texts(PARAMETERS);
    varied = line.texts(VARY);
    jobs = line.text(JOBS);
    mpiOptions = new MpiOptions(line);
    outputOptions = new OutputOptions(line);
    passed = PassedOptions.given(line);
  }

  private int run(PrintWriter out, PrintWriter err) throws IOException {
    return mpiOptions.run(this::sweep, out, err);
  }

  /** Under MPI the missing points are dealt out in turn, and the first process writes the table. */
  private int sweep(Peers peers, PrintWriter out, PrintWriter err) throws IOException {
    Plan plan = MpiOptions.agree(peers, this::plan, SweepCommand::describe);
    int cores = mpiOptions.isEnabled() ? 1 : Runtime.getRuntime().availableProcessors();
    int atOnce =
        MpiOptions.agree(
            peers,
            () ->
                Arguments.count("--jobs", jobs, MOST_JOBS)
                    .orElseGet(() -> defaultJobs(plan, cores)),
            _ -> Map.of());
    String opened =
        MpiOptions.agree(
            peers, () -> peers.isFirst() ? open(plan).path().toString() : "", _ -> Map.of());
    SweepFolder folder = new SweepFolder(Path.of(peers.allGather(opened).getFirst()), plan);
    List<Point> missing =
        MpiOptions.agree(
            peers,
            folder::missingInShared,
            points -> Map.of("the number of missing points", Integer.toString(points.size())));
    try (Shutdown _ = new Shutdown()) {
      List<Point> mine =
          IntStream.range(0, missing.size())
              .filter(index -> index % peers.count() == peers.index())
              .mapToObj(missing::get)
              .toList();
      new PointRunner(folder, Main::run, err).run(mine, atOnce, cores);
      // The table waits for everyone's points.
      peers.sum(mine.size());
      if (!peers.isFirst()) return ExitStatus.FINISHED;
      Map<String, Long> outcomes = folder.writeTable();
      print(folder, plan.points().size(), missing.size(), outcomes, out, err);
      return status(outcomes.keySet());
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      return ExitStatus.INTERRUPTED;
    }
  }

  private static Map<String, String> describe(Plan plan) {
    Map<String, String> inputs = new HashMap<>(plan.fixed());
    inputs.putAll(plan.files());
    inputs.put(
        "the list of points",
        Digests.ofText(plan.points().stream().map(Point::name).collect(Collectors.joining())));
    return inputs;
  }

  private SweepFolder open(Plan plan) {
    try {
      return resumeOrStart(plan);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private SweepFolder resumeOrStart(Plan plan) throws IOException {
    Optional<SweepFolder> earlier =
        outputOptions.kept().flatMap(folder -> SweepFolder.resume(folder, plan));
    List<Point> missing = earlier.map(SweepFolder::missing).orElse(plan.points());
    if (earlier.isPresent()) {
      DryRun.check(plan, missing, Main::run);
      if (!missing.isEmpty()) earlier.get().reopen();
      return earlier.get();
    }
    ResultFolder results = outputOptions.choose("sweep");
    DryRun.check(plan, missing, Main::run);
    return SweepFolder.start(results, plan);
  }

  private Plan plan() {
    List<RunArgument> inputs = new ArrayList<>();
    inputs.add(new RunArgument(RunArgument.Kind.CONFIG, "config", configuration));
    inputs.add(new RunArgument(RunArgument.Kind.PROGRAM, "program", program));
    Arguments.pairs(assignments)
        .forEach(
            (name, value) -> inputs.add(new RunArgument(RunArgument.Kind.PARAMETER, name, value)));
    inputs.addAll(passed);
    Set<String> variable = PassedOptions.variable();
    return Plan.of(
        inputs,
        varied.stream().map(text -> Axis.read(text, variable)).toList(),
        PassedOptions.neutral());
  }

  private static int defaultJobs(Plan plan, int cores) {
    int threads =
        plan.points().stream()
            .flatMap(point -> point.inputs().stream())
            .filter(
                input -> input.kind() == RunArgument.Kind.OPTION && input.name().equals("threads"))
            .mapToInt(input -> Arguments.count("--threads", input.value(), MOST_JOBS).orElse(1))
            .max()
            .orElse(1);
    return Math.max(1, cores / threads);
  }

  private static void print(
      SweepFolder folder,
      int points,
      int missing,
      Map<String, Long> outcomes,
      PrintWriter out,
      PrintWriter err)
      throws IOException {
    long unlisted = folder.unlisted();
    if (unlisted > 0) {
      err.printf(
          "nsim: warning: sweep.csv leaves out %,d points of earlier calls; they are kept, and"
              + " return when their values are given again%n",
          unlisted);
    }
    if (outcomes.containsKey("interrupted")) {
      err.println(
          "nsim: interrupted; to go on, repeat the command with --out "
              + folder.table().getParent());
    }
    out.printf(
        Locale.ROOT, "points    %,d, of which %,d were already done%n", points, points - missing);
    StringJoiner counts = new StringJoiner(", ");
    outcomes.forEach((outcome, count) -> counts.add("%,d %s".formatted(count, outcome)));
    out.println("outcomes  " + counts);
    out.println("results   " + folder.table());
    out.flush();
  }

  /** That of the gravest outcome. */
  private static int status(Set<String> outcomes) {
    return Stream.of(Outcome.INTERRUPTED, Outcome.FAILED, Outcome.DEADLOCK, Outcome.STOPPED)
        .filter(outcome -> outcomes.contains(Labels.of(outcome)))
        .mapToInt(ExitStatus::of)
        .findFirst()
        .orElse(ExitStatus.FINISHED);
  }
}
