package nsim.cli.internal;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.LongFunction;
import java.util.function.Supplier;
import nsim.engine.internal.diagnostics.Running;
import nsim.engine.pdes.internal.Control;
import org.jspecify.annotations.Nullable;

/**
 * Stands by a command's simulations: times them, reports their progress, and while open turns
 * Ctrl-C or a termination signal into an orderly stop. The engine halts, and the JVM waits until
 * what has been found so far is written.
 */
final class Supervisor implements AutoCloseable {
  /** A program that loops without an MGEN call never lets the engine halt. */
  private static final long SECONDS_TO_HALT = 5;

  private final CountDownLatch halted = new CountDownLatch(1);
  private final CountDownLatch written = new CountDownLatch(1);
  private final Thread command = Thread.currentThread();
  private final Thread hook = new Thread(this::stop, "nsim-interruption");
  private final PrintWriter err;
  private final Supplier<List<Running>> ranks;
  private volatile @Nullable Control running;
  private volatile boolean signalled;
  private long nanos;

  Supervisor(PrintWriter err) {
    this(err, List::of);
  }

  /** Takes a way to see which ranks are in their program's code. */
  Supervisor(PrintWriter err, Supplier<List<Running>> ranks) {
    this.err = err;
    this.ranks = ranks;
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** Runs one simulation. After a signal, it is interrupted before it starts. */
  <T> T simulate(Control control, LongFunction<String> time, Supplier<T> simulation) {
    running = control;
    if (signalled) control.interrupt();
    long started = System.nanoTime();
    try (Progress _ = new Progress(control, time, ranks, err)) {
      return simulation.get();
    } finally {
      nanos += System.nanoTime() - started;
    }
  }

  /** Notes that only writing remains, and returns the host seconds of all the simulations. */
  double finish() {
    halted.countDown();
    return nanos / 1e9;
  }

  private void stop() {
    signalled = true;
    Control control = running;
    if (control != null) control.interrupt();
    if (programCalledExit()) {
      err.println(
          "nsim: the program called System.exit, so there are no results; return from run, or"
              + " throw");
      Runtime.getRuntime().halt(ExitStatus.FAULT);
    }
    try {
      if (halted.await(SECONDS_TO_HALT, TimeUnit.SECONDS)) {
        written.await();
      } else {
        err.println(
            "nsim: interrupted while the run could not halt, so there are no results"
                + Diagnosis.whereabouts(ranks.get()));
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  /** A call by reflection escapes rewriting. The command's own thread calls it too, at its end. */
  private boolean programCalledExit() {
    Map<Thread, StackTraceElement[]> stacks = new HashMap<>(Thread.getAllStackTraces());
    stacks.remove(command);
    ranks.get().forEach(rank -> stacks.put(rank.thread(), rank.thread().getStackTrace()));
    return stacks.values().stream()
        .flatMap(Arrays::stream)
        .anyMatch(
            frame ->
                frame.getClassName().equals("java.lang.Runtime")
                    && frame.getMethodName().equals("exit"));
  }

  @Override
  public void close() {
    halted.countDown();
    written.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running, and has just been let go.
    }
  }
}
