package nsim.io.internal.sweep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import nsim.engine.internal.Outcome;
import nsim.engine.internal.run.PreparedRun;
import nsim.engine.pdes.internal.cluster.Peers;
import nsim.io.internal.run.Fault;
import nsim.io.internal.run.Notice;
import nsim.io.internal.run.Supervisor;
import nsim.io.internal.run.WrittenRun;
import nsim.io.internal.write.ResultFolder;

/**
 * How the run of one point ended.
 *
 * @param outcome that of the run; one that left no results has failed
 * @param notices its warnings and errors, in order
 */
record Attempt(Outcome outcome, List<Notice> notices) {
  /** Runs into a folder, and passes on at once each notice of why the run may never return. */
  static Attempt of(List<RunArgument> inputs, Path folder, Consumer<Notice> standstills) {
    List<Notice> kept = new CopyOnWriteArrayList<>();
    Consumer<Notice> notices =
        notice -> {
          switch (notice.kind()) {
            case WARNING, ERROR -> kept.add(notice);
            case STANDSTILL -> standstills.accept(notice);
            case PROGRESS -> {}
          }
        };
    try {
      PreparedRun run = RunArgument.request(inputs).prepare(Peers.ALONE);
      ResultFolder results = ResultFolder.choose(folder, /* force= */ true, run.program().name());
      try (Supervisor supervisor = new Supervisor(notices);
          WrittenRun written = WrittenRun.of(run, results, supervisor, notices)) {
        return new Attempt(written.run().result().outcome(), kept);
      }
    } catch (IOException | RuntimeException thrown) {
      kept.add(Notice.error(Fault.of(thrown).message()));
      return new Attempt(Outcome.FAILED, kept);
    }
  }

  List<Notice> warnings() {
    return notices.stream().filter(notice -> notice.kind() == Notice.Kind.WARNING).toList();
  }

  String error() {
    return notices.stream()
        .filter(notice -> notice.kind() == Notice.Kind.ERROR)
        .map(notice -> notice.text().strip())
        .collect(Collectors.joining("\n"));
  }
}
