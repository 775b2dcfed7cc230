package nsim.io.internal.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import nsim.engine.internal.Outcome;
import nsim.io.internal.options.RunOption;
import nsim.io.internal.run.Notice;
import nsim.io.internal.write.ResultFolder;
import org.jspecify.annotations.Nullable;

/** Runs points, several at once. Each leaves all that is known of it in its own folder. */
final class PointRunner {
  private final SweepFolder folder;
  private final Consumer<Notice> notices;
  private final Set<Notice> warned = new HashSet<>();
  private int done;

  PointRunner(SweepFolder folder, Consumer<Notice> notices) {
    this.folder = folder;
    this.notices = notices;
  }

  /** Returns when all have run, or at Ctrl-C when those that were running have stopped. */
  void run(List<Point> points, int jobs, int cores) throws IOException, InterruptedException {
    int workers = Math.min(jobs, points.size());
    // Left to itself, each run would take every core.
    OptionalInt threads =
        workers > 1 || cores == 1
            ? OptionalInt.of(Math.max(1, cores / workers))
            : OptionalInt.empty();
    Queue<Point> waiting = new ConcurrentLinkedQueue<>(points);
    AtomicReference<@Nullable Exception> fault = new AtomicReference<>();
    List<Thread> started = new ArrayList<>();
    Runnable work =
        () -> {
          try {
            for (Point point = waiting.poll();
                point != null && !Shutdown.hasBegun();
                point = waiting.poll()) {
              run(point, threads, points.size());
            }
          } catch (IOException | RuntimeException failure) {
            fault.compareAndSet(null, failure);
            waiting.clear();
          }
        };
    for (int worker = 0; worker < workers; worker++) {
      started.add(Thread.ofPlatform().name("nsim-sweep-" + worker).start(work));
    }
    for (Thread thread : started) thread.join();
    if (fault.get() instanceof IOException failure) throw failure;
    if (fault.get() instanceof RuntimeException failure) throw failure;
  }

  private void run(Point point, OptionalInt threads, int count) throws IOException {
    Path place = folder.of(point);
    Path errorFile = place.resolve(SweepFolder.ERROR);
    Files.deleteIfExists(errorFile);
    ResultFolder.clear(place);
    List<RunArgument> inputs = new ArrayList<>(point.inputs());
    if (inputs.stream().noneMatch(input -> input.isOption(RunOption.THREADS))) {
      threads.ifPresent(
          share -> inputs.add(RunArgument.option(RunOption.THREADS, Integer.toString(share))));
    }
    Attempt attempt = Attempt.of(inputs, place, notice -> passOn(point, notice));
    if (attempt.outcome() != Outcome.FINISHED) {
      if (Shutdown.hasBegun()) return;
      Files.createDirectories(place);
      ResultFolder.replace(errorFile, writer -> writer.append(attempt.error()).append('\n'));
    }
    tell(point, PointResult.read(place), attempt, count);
  }

  private synchronized void tell(Point point, PointResult result, Attempt attempt, int count) {
    for (Notice warning : attempt.warnings()) {
      if (warned.add(warning)) passOn(point, warning);
    }
    String ending =
        result.error().isEmpty()
            ? " in " + result.summary().get("simulated_time_ns") + " ns"
            : ": " + result.error();
    done++;
    progress("[%d/%d] %s: %s%s".formatted(done, count, point.describe(), result.outcome(), ending));
  }

  private void passOn(Point point, Notice notice) {
    progress(point.describe() + ": " + notice.describe());
  }

  /** To the sweep, all that its points say is news of its progress. */
  private void progress(String text) {
    notices.accept(new Notice(Notice.Kind.PROGRESS, text));
  }
}
