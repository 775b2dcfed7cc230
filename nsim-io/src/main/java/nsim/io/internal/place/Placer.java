package nsim.io.internal.place;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import nsim.engine.internal.Outcome;
import nsim.engine.internal.machine.InputException;
import nsim.engine.internal.machine.Placement;
import nsim.engine.internal.mapping.MapSearch;
import nsim.engine.internal.mapping.RankTraffic;
import nsim.engine.internal.placement.Allocation;
import nsim.engine.internal.run.FinishedRun;
import nsim.engine.internal.run.PreparedRun;
import nsim.engine.internal.run.Program;
import nsim.engine.internal.run.RunRequest;
import nsim.engine.internal.stats.Detail;
import nsim.engine.pdes.internal.Labels;
import nsim.engine.pdes.internal.cluster.Peers;
import nsim.io.internal.options.Arguments;
import nsim.io.internal.options.OptionValues;
import nsim.io.internal.options.RunOption;
import nsim.io.internal.run.Notice;
import nsim.io.internal.run.RunSeries;
import nsim.io.internal.run.Supervisor;
import nsim.io.internal.write.Plain;
import nsim.io.internal.write.ResultFolder;
import nsim.mgen.internal.text.Quantities;
import org.jspecify.annotations.Nullable;

/**
 * Simulates a program as it is placed, has better maps proposed, and simulates the best of those.
 */
public final class Placer {
  private static final int DEFAULT_BUDGET = 20;
  private static final int MOST_BUDGET = 10_000;
  private static final String CANDIDATES = "candidates.csv";

  /** None is a file of a run, so the two commands can share a folder. */
  public static final List<String> FILES =
      Stream.concat(MapFiles.NAMES.stream(), Stream.of(CANDIDATES)).toList();

  private final Supplier<RunRequest> requests;
  private final PreparedRun start;
  private final JobChoice job;
  private final int budget;

  /**
   * Checks all that can be known before a run.
   *
   * @param requests makes the request anew, so that no run sees the static fields of another
   */
  public Placer(
      Supplier<RunRequest> requests, OptionValues options, @Nullable String budget, Peers peers) {
    for (RunOption option : List.of(RunOption.INTERVAL, RunOption.WATCH, RunOption.MESSAGES)) {
      if (options.all(option).isEmpty()) continue;
      throw new InputException(
          "--" + option.label(),
          "nsim place writes no statistics; give this to nsim run, with the new map");
    }
    this.requests = requests;
    this.budget = Arguments.count("--budget", budget, MOST_BUDGET).orElse(DEFAULT_BUDGET);
    RunRequest request = requests.get();
    start = request.prepare(peers);
    job = JobChoice.of(options, request, start);
  }

  public PreparedRun start() {
    return start;
  }

  /**
   * Under MPI the processes share each simulation, and the first searches.
   *
   * @param found is given the maps, unless the start did not finish, or Ctrl-C came before any gain
   */
  public Outcome run(Supervisor supervisor, Consumer<Notice> notices, Found found)
      throws IOException {
    Consumer<String> progress = text -> notices.accept(new Notice(Notice.Kind.PROGRESS, text));
    RunSeries runs = new RunSeries(supervisor, notices);
    RankTraffic traffic = new RankTraffic(start.placement().ranks(), start.machine().packets());
    List<Trial> trials = new ArrayList<>();
    Detail messages = new Detail(OptionalLong.empty(), List.of(), /* messages= */ true);
    try (FinishedRun run =
        runs.run(start.with(start.placement(), start.program(), messages), traffic)) {
      trials.add(Trial.of("start", run));
    }
    if (!trials.getFirst().finished()) {
      notices.accept(
          Notice.error("the program did not finish as it is placed now, so there is no map"));
      return trials.getFirst().outcome();
    }
    progress.accept("the start takes " + Quantities.formatTime(trials.getFirst().time()));
    List<MapSearch.Proposal> proposals =
        propose(traffic, new MapSearch.Watcher(progress, supervisor::isSignalled));
    for (MapSearch.Proposal proposal : proposals) {
      Trial trial = simulate(proposal, runs);
      if (trial.outcome() == Outcome.INTERRUPTED) break;
      trials.add(trial);
      progress.accept(
          "[%d/%d] %s: %s"
              .formatted(
                  trials.size() - 1,
                  proposals.size(),
                  trial.method(),
                  trial.finished()
                      ? Quantities.formatTime(trial.time())
                      : Labels.of(trial.outcome())));
    }
    Trials all = new Trials(trials);
    if (supervisor.isSignalled()) {
      // The start's own map must not replace a better one that --force has given up.
      boolean gained = !all.best().equals(all.start());
      notices.accept(
          Notice.error(
              gained
                  ? "interrupted; the map is the best so far"
                  : "interrupted before a better map was found"));
      if (!gained) return Outcome.INTERRUPTED;
    }
    doubts(all).forEach(text -> runs.tell(Notice.warning(text)));
    Map<String, ResultFolder.Content> files = new LinkedHashMap<>(Map.of(CANDIDATES, all.table()));
    files.putAll(new MapFiles(start.machine(), job, all.best().placement()).all());
    if (start.peers().isFirst()) found.accept(all, files);
    return supervisor.isSignalled() ? Outcome.INTERRUPTED : Outcome.FINISHED;
  }

  /** Takes the maps that were tried, and the files to write by name. */
  @FunctionalInterface
  public interface Found {
    void accept(Trials trials, Map<String, ResultFolder.Content> files) throws IOException;
  }

  /** Three tenths of the budget go to simulating them. */
  private List<MapSearch.Proposal> propose(RankTraffic traffic, MapSearch.Watcher watcher) {
    ArrayList<MapSearch.Proposal> best = new ArrayList<>();
    if (start.peers().isFirst()) {
      MapSearch.propose(
              traffic,
              start.machine(),
              job.nodes(),
              start.placement(),
              budget,
              start.options().seed(),
              watcher)
          .stream()
          .limit(Math.max(1, 3 * budget / 10))
          .forEach(best::add);
    }
    return start.peers().allGather(best).getFirst();
  }

  /** This is the run that {@code nsim run} would make of the map. */
  private Trial simulate(MapSearch.Proposal proposal, RunSeries runs) {
    Placement placement =
        new Placement(
            proposal.nodes(),
            start.machine().topology().nodes(),
            job.nodes().flatMap(Allocation::box));
    Program program = requests.get().program().load(start.machine(), start.parameters());
    try (FinishedRun run = runs.runSilently(start.with(placement, program, Detail.NONE))) {
      return Trial.of(proposal.method(), run);
    } catch (InputException refused) {
      // A program may refuse a parameter for some placements only.
      return new Trial(proposal.method(), placement, Outcome.FAILED, 0, 0, 0, 0, 0, List.of());
    }
  }

  private static List<String> doubts(Trials trials) {
    Trial start = trials.start();
    Trial best = trials.best();
    List<String> doubts = new ArrayList<>(best.warnings());
    long unfinished = trials.all().stream().filter(trial -> !trial.finished()).count();
    if (unfinished > 0) {
      doubts.add(
          "the program did not finish under %d of the other maps, so it may depend on where its ranks are, or on timing; see %s"
              .formatted(unfinished, CANDIDATES));
    }
    if (best.messages() != start.messages() || best.payloadBytes() != start.payloadBytes()) {
      doubts.add(
          Plain.format(
              "the program's traffic depends on where its ranks are: %,d messages of %,d B in all"
                  + " at the start, and %,d of %,d B under the new map; check that it does the same"
                  + " work",
              start.messages(), start.payloadBytes(), best.messages(), best.payloadBytes()));
    }
    return doubts;
  }
}
