package nsim.io.internal.run;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import nsim.engine.internal.run.FinishedRun;
import nsim.engine.internal.run.PreparedRun;
import nsim.engine.internal.stats.Listener;

/** Runs that follow one another in one command, and write no result folders. */
public final class RunSeries {
  private final Supervisor supervisor;
  private final Consumer<Notice> notices;
  private final Set<Notice> told = new HashSet<>();

  public RunSeries(Supervisor supervisor, Consumer<Notice> notices) {
    this.supervisor = supervisor;
    this.notices = notices;
  }

  /** Runs one, and tells what a run on its own would, unless an earlier run has told the same. */
  public FinishedRun run(PreparedRun run) {
    return run(run, Listener.NONE);
  }

  public FinishedRun run(PreparedRun run, Listener listener) {
    FinishedRun finished = run.run(listener, supervisor::watchOneOfSeveral);
    Diagnosis diagnosis = new Diagnosis(this::tell);
    diagnosis.sharedFields(run.program().sharedFields());
    diagnosis.explain(finished.result());
    finished.warnings(finished.result().linkTotals()).forEach(text -> tell(Notice.warning(text)));
    return finished;
  }

  /** Runs one that is only a trial, and tells nothing but its progress. */
  public FinishedRun runSilently(PreparedRun run) {
    return run.run(Listener.NONE, supervisor::watchOneOfSeveral);
  }

  /** Passes a notice on, unless that has been done. */
  public void tell(Notice notice) {
    if (told.add(notice)) notices.accept(notice);
  }
}
