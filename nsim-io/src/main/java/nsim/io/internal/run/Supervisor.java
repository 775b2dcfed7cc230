package nsim.io.internal.run;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import nsim.engine.internal.RunResult;
import nsim.engine.internal.Simulation;
import nsim.engine.internal.diagnostics.Running;
import nsim.engine.internal.run.PreparedRun;
import nsim.engine.pdes.internal.Control;
import nsim.mgen.internal.text.Quantities;
import org.jspecify.annotations.Nullable;

/**
 * Stands by a command's simulations: reports their progress, and while open turns Ctrl-C or a
 * termination signal into an orderly stop. The engine halts, and the JVM waits until what has been
 * found so far is written.
 */
public final class Supervisor implements PreparedRun.Monitor, AutoCloseable {
  /** A program that loops without an MGEN call never lets the engine halt. */
  private static final long SECONDS_TO_HALT = 5;

  /** The exit status of a program that fails. */
  private static final int FAILED = 1;

  private final CountDownLatch halted = new CountDownLatch(1);
  private final CountDownLatch written = new CountDownLatch(1);
  private final Thread command = Thread.currentThread();
  private final Thread hook = new Thread(this::stop, "nsim-interruption");
  private final Consumer<Notice> notices;
  private volatile Supplier<List<Running>> ranks = List::of;
  private volatile LongSupplier packetsWorthBundling = () -> 0;
  private volatile @Nullable Control running;
  private volatile boolean signalled;

  public Supervisor(Consumer<Notice> notices) {
    this.notices = notices;
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** Runs a command's only simulation, whose ranks can be named if they hold it up. */
  @Override
  public RunResult watch(Simulation simulation, Supplier<RunResult> body) {
    RunResult result = watchOneOfSeveral(simulation, body);
    finish();
    return result;
  }

  /** Like {@link #watch}, where more than writing remains afterwards. */
  RunResult watchOneOfSeveral(Simulation simulation, Supplier<RunResult> body) {
    ranks = simulation::running;
    packetsWorthBundling = simulation::packetsWorthBundling;
    return simulate(simulation.control(), Quantities::formatTime, body);
  }

  /** Runs one simulation. After a signal, it is interrupted before it starts. */
  <T> T simulate(Control control, LongFunction<String> time, Supplier<T> simulation) {
    running = control;
    if (signalled) control.interrupt();
    try (Progress _ = new Progress(control, time, ranks, packetsWorthBundling, notices)) {
      return simulation.get();
    }
  }

  /** Whether work between simulations should come to an end. */
  public boolean isSignalled() {
    return signalled;
  }

  /** Notes that only writing remains. */
  void finish() {
    halted.countDown();
  }

  private void stop() {
    signalled = true;
    Control control = running;
    if (control != null) control.interrupt();
    if (programCalledExit()) {
      standstill(
          "the program called System.exit, so there are no results; return from run, or throw");
      Runtime.getRuntime().halt(FAILED);
    }
    try {
      if (halted.await(SECONDS_TO_HALT, TimeUnit.SECONDS)) {
        written.await();
      } else {
        standstill(
            "interrupted while the run could not halt, so there are no results"
                + Diagnosis.whereabouts(ranks.get()));
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  private void standstill(String text) {
    notices.accept(new Notice(Notice.Kind.STANDSTILL, text));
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
