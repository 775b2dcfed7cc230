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
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nsim.cli.internal.program.Digests;
import nsim.cli.internal.sweep.Axis;
import nsim.cli.internal.sweep.Input;
import nsim.cli.internal.sweep.Plan;
import nsim.cli.internal.sweep.Point;
import nsim.cli.internal.sweep.PointRunner;
import nsim.cli.internal.sweep.Rehearsal;
import nsim.cli.internal.sweep.Shutdown;
import nsim.cli.internal.sweep.SweepFolder;
import nsim.cli.internal.write.ResultFolder;
import nsim.engine.internal.Outcome;
import nsim.engine.pdes.internal.Labels;
import nsim.engine.pdes.internal.cluster.Peers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code nsim sweep}. */
@Command(
    name = "sweep",
    description =
        "Runs a program for every combination of some values, into one sweep.csv. Called again"
            + " with the same --out, it runs only what is missing.",
    sortOptions = false,
    abbreviateSynopsis = true,
    modelTransformer = PassedOptions.class,
    footerHeading = "%nExample:%n",
    footer = {
      "  nsim sweep sample-configs/paper-torus.yaml alltoall --out sizes \\",
      "    --vary topology.shape=4x4x4,8x8x8 --vary bytes=4B,1KiB"
    })
final class SweepCommand implements Callable<Integer> {
  private static final int MOST_JOBS = 1024;

  @Parameters(index = "0", paramLabel = "CONFIG", description = "The machine, as a YAML file.")
  private String configuration = "";

  @Parameters(index = "1", paramLabel = "PROGRAM", description = "The program, as for nsim run.")
  private String program = "";

  @Parameters(index = "2..*", paramLabel = "NAME=VALUE", description = "Its fixed parameters.")
  private List<String> assignments = new ArrayList<>();

  @Option(
      names = "--vary",
      required = true,
      paramLabel = "NAME=VALUES",
      description =
          "A key, a parameter, an option such as seed or ranks, config or program, with its"
              + " values: a,b,c or 1..8.")
  private List<String> varied = new ArrayList<>();

  @Option(
      names = "--jobs",
      paramLabel = "N",
      description = "Points that run at once. By default, as many as the cores allow.")
  private @Nullable String jobs;

  @Mixin private final MpiOptions mpiOptions = new MpiOptions();
  @Mixin private final OutputOptions outputOptions = new OutputOptions();

  @SuppressWarnings("NullAway.Init") // picocli sets it.
  @Spec
  private CommandSpec command;

  @Override
  public Integer call() throws IOException {
    return mpiOptions.run(
        this::sweep, command.commandLine().getOut(), command.commandLine().getErr());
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
      print(folder, plan.points().size(), missing.size(), outcomes);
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
      Rehearsal.check(plan, missing, Main::run);
      if (!missing.isEmpty()) earlier.get().reopen();
      return earlier.get();
    }
    ResultFolder results = outputOptions.choose("sweep");
    Rehearsal.check(plan, missing, Main::run);
    return SweepFolder.start(results, plan);
  }

  private Plan plan() {
    List<Input> inputs = new ArrayList<>();
    inputs.add(new Input(Input.Kind.CONFIG, "config", configuration));
    inputs.add(new Input(Input.Kind.PROGRAM, "program", program));
    Arguments.pairs(assignments)
        .forEach((name, value) -> inputs.add(new Input(Input.Kind.PARAMETER, name, value)));
    inputs.addAll(PassedOptions.given(command));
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
            .filter(input -> input.kind() == Input.Kind.OPTION && input.name().equals("threads"))
            .mapToInt(input -> Arguments.count("--threads", input.value(), MOST_JOBS).orElse(1))
            .max()
            .orElse(1);
    return Math.max(1, cores / threads);
  }

  private void print(SweepFolder folder, int points, int missing, Map<String, Long> outcomes)
      throws IOException {
    PrintWriter out = command.commandLine().getOut();
    PrintWriter err = command.commandLine().getErr();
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
