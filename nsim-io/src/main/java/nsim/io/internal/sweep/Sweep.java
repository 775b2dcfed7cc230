package nsim.io.internal.sweep;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nsim.engine.internal.Outcome;
import nsim.engine.pdes.internal.Labels;
import nsim.engine.pdes.internal.cluster.Peers;
import nsim.engine.pdes.internal.cluster.Transport;
import nsim.io.internal.cluster.SharedInputs;
import nsim.io.internal.program.Digests;
import nsim.io.internal.run.Notice;
import nsim.io.internal.write.FolderRequest;
import nsim.io.internal.write.Plain;
import nsim.io.internal.write.ResultFolder;

/** Runs the points that a sweep's folder lacks, and writes its table. */
public final class Sweep {
  /**
   * How a sweep stands once its table is written.
   *
   * @param done the points that had results before this call
   * @param outcomes how many points have each outcome, by its label
   */
  public record Totals(int points, int done, Map<String, Long> outcomes, Path table) {
    /** The gravest outcome of any point. */
    public Outcome outcome() {
      return Stream.of(Outcome.INTERRUPTED, Outcome.FAILED, Outcome.DEADLOCK, Outcome.STOPPED)
          .filter(outcome -> outcomes.containsKey(Labels.of(outcome)))
          .findFirst()
          .orElse(Outcome.FINISHED);
    }
  }

  private final SweepRequest request;
  private final FolderRequest output;
  private final Consumer<Notice> notices;

  public Sweep(SweepRequest request, FolderRequest output, Consumer<Notice> notices) {
    this.request = request;
    this.output = output;
    this.notices = notices;
  }

  /**
   * Under MPI the missing points are dealt out in turn. The first process writes the table and
   * returns the outcome, and the others count as finished.
   *
   * @param report is given the totals, even at Ctrl-C, after which this method does not return
   */
  public Outcome run(Peers peers, Consumer<Totals> report) throws IOException {
    Plan plan = SharedInputs.agree(peers, request::plan, Sweep::describe);
    int cores = peers instanceof Transport ? 1 : Runtime.getRuntime().availableProcessors();
    int atOnce = SharedInputs.agree(peers, () -> request.pointsAtOnce(plan, cores), _ -> Map.of());
    String opened =
        SharedInputs.agree(
            peers, () -> peers.isFirst() ? open(plan).path().toString() : "", _ -> Map.of());
    SweepFolder folder = new SweepFolder(Path.of(peers.allGather(opened).getFirst()), plan);
    List<Point> missing =
        SharedInputs.agree(
            peers,
            folder::missingInShared,
            points -> Map.of("the number of missing points", Integer.toString(points.size())));
    try (Shutdown _ = new Shutdown()) {
      List<Point> mine =
          IntStream.range(0, missing.size())
              .filter(index -> index % peers.count() == peers.index())
              .mapToObj(missing::get)
              .toList();
      new PointRunner(folder, notices).run(mine, atOnce, cores);
      // The table waits for everyone's points.
      peers.sum(mine.size());
      if (!peers.isFirst()) return Outcome.FINISHED;
      int points = plan.points().size();
      Totals totals =
          new Totals(points, points - missing.size(), folder.writeTable(), folder.table());
      explain(folder, totals);
      report.accept(totals);
      return totals.outcome();
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      return Outcome.INTERRUPTED;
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
        output.kept().flatMap(folder -> SweepFolder.resume(folder, plan));
    List<Point> missing = earlier.map(SweepFolder::missing).orElse(plan.points());
    if (earlier.isPresent()) {
      DryRun.check(plan, missing);
      if (!missing.isEmpty()) earlier.get().reopen();
      return earlier.get();
    }
    ResultFolder results = output.choose("sweep");
    DryRun.check(plan, missing);
    return SweepFolder.start(results, plan);
  }

  private void explain(SweepFolder folder, Totals totals) throws IOException {
    long unlisted = folder.unlisted();
    if (unlisted > 0) {
      notices.accept(
          Notice.warning(
              Plain.format(
                  "sweep.csv leaves out %,d points of earlier calls; they are kept, and return when"
                      + " their values are given again",
                  unlisted)));
    }
    if (totals.outcome() == Outcome.INTERRUPTED) {
      notices.accept(
          Notice.error(
              "interrupted; to go on, repeat the command with --out "
                  + folder.table().getParent()));
    }
  }
}
