package nsim.cli.internal;

import java.io.PrintWriter;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import nsim.engine.pdes.internal.Control;

/** Prints how far a long run has come, more and more seldom so that a log stays short. */
final class Progress implements AutoCloseable {
  private static final long FIRST_SECONDS = 5;
  private static final long LONGEST_PAUSE_SECONDS = 60;

  private final CountDownLatch done = new CountDownLatch(1);

  Progress(Control control, LongFunction<String> time, PrintWriter err) {
    Thread.ofPlatform().name("nsim-progress").daemon().start(() -> report(control, time, err));
  }

  private void report(Control control, LongFunction<String> time, PrintWriter err) {
    long elapsed = 0;
    long before = 0;
    try {
      long pause = FIRST_SECONDS;
      while (!done.await(pause, TimeUnit.SECONDS)) {
        elapsed += pause;
        err.println("nsim: simulated " + time.apply(control.reached()) + " in " + elapsed + " s");
        if (control.reached() == before) explainStandstill(err);
        before = control.reached();
        pause = Math.clamp(elapsed / 4, FIRST_SECONDS, LONGEST_PAUSE_SECONDS);
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    done.countDown();
  }

  /** A lock that a suspended rank holds is never released, as its thread has gone on to others. */
  private static void explainStandstill(PrintWriter err) {
    Thread.getAllStackTraces()
        .forEach(
            (thread, stack) -> {
              boolean waits =
                  thread.getState() == Thread.State.BLOCKED
                      || thread.getState() == Thread.State.WAITING;
              Optional<StackTraceElement> caller =
                  Stream.of(stack).filter(frame -> frame.getModuleName() == null).findFirst();
              if (waits
                  && thread.getName().startsWith("nsim-worker")
                  && caller.isPresent()
                  && !caller.get().getClassName().startsWith("nsim.")) {
                err.println(
                    "nsim: warning: a rank waits for a Java lock at "
                        + caller.get()
                        + "; ranks take turns on a thread, so none may hold a shared lock across an"
                        + " MGEN call");
              }
            });
  }
}
