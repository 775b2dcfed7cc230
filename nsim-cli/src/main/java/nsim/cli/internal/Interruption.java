package nsim.cli.internal;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import nsim.engine.pdes.internal.Control;

/**
 * While open, turns Ctrl-C or a termination signal into an orderly stop: the engine halts, and the
 * JVM waits until what the run has found so far is written.
 */
final class Interruption implements AutoCloseable {
  /** A program that loops without an MGEN call never lets the engine halt. */
  private static final long SECONDS_TO_HALT = 5;

  private final CountDownLatch halted = new CountDownLatch(1);
  private final CountDownLatch written = new CountDownLatch(1);
  private final Thread command = Thread.currentThread();
  private final Thread hook;

  Interruption(Control control, PrintWriter err) {
    hook = new Thread(() -> stop(control, err), "nsim-interruption");
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** Notes that the engine has returned, and only writing remains. */
  void halted() {
    halted.countDown();
  }

  private void stop(Control control, PrintWriter err) {
    control.interrupt();
    if (programCalledExit()) {
      err.println(
          "nsim: the program called System.exit, so there are no results; return from run, or"
              + " throw");
      Runtime.getRuntime().halt(ExitStatus.FAULT);
    }
    try {
      if (halted.await(SECONDS_TO_HALT, TimeUnit.SECONDS)) written.await();
      else err.println("nsim: interrupted while the run could not halt, so there are no results");
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  /** The command's own thread calls it too, at its end. */
  private boolean programCalledExit() {
    Map<Thread, StackTraceElement[]> stacks = new HashMap<>(Thread.getAllStackTraces());
    stacks.remove(command);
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
