package nsim.engine.internal.rank;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import nsim.engine.internal.diagnostics.Failure;
import nsim.engine.internal.diagnostics.Refusal;
import nsim.engine.internal.diagnostics.Running;
import nsim.engine.internal.diagnostics.SharedLocks;
import nsim.engine.internal.rank.coroutine.Coroutine;
import nsim.engine.internal.rank.coroutine.ThreadCoroutine;
import nsim.mgen.internal.Endpoint;
import nsim.mgen.internal.World;
import org.jspecify.annotations.Nullable;

/**
 * Runs a rank's program as a coroutine, and fails the run if the program throws or misuses a
 * thread. It is the superclass of {@link Rank}, and not a field, so that a rank stays one object.
 */
abstract class RankProgram implements Endpoint {
  final MpiNode mpiNode;
  final int number;
  private @Nullable Coroutine coroutine;
  private boolean ended;

  RankProgram(MpiNode mpiNode, int number) {
    this.mpiNode = mpiNode;
    this.number = number;
  }

  /** False once the program has ended, or a failure has made running it pointless. */
  boolean mayRun() {
    return !mpiNode.job.overflowsBefore(number, mpiNode.now()) && !ended && !stopsWithJob();
  }

  /** Starts or continues the program, until it next suspends. */
  void resumeProgram() {
    if (coroutine == null) coroutine = coroutines().apply(this::runProgram);
    Coroutine program = coroutine;
    program.resume();
    if (program.isRunning()) awaitBlockedThread(program);
    if (ended) coroutine = null;
  }

  Function<Runnable, Coroutine> coroutines() {
    return mpiNode.job.coroutines();
  }

  private boolean stopsWithJob() {
    if (!mpiNode.job.isHalted()) return false;
    mpiNode.partition().stopAfter(mpiNode.now());
    return true;
  }

  /**
   * Waits for a program whose thread is blocked in Java, on a lock, another thread or a real sleep.
   * Fails the run if it waits for a lock that nothing can release.
   */
  private void awaitBlockedThread(Coroutine program) {
    Thread thread = Objects.requireNonNull(program.thread());
    // A single check may catch a lock just as it changes hands, so two in a row must agree.
    boolean deadlockedBefore = false;
    while (program.isRunning()) {
      boolean deadlocked = SharedLocks.isDeadlocked(thread, mpiNode.job::running);
      if (deadlocked && deadlockedBefore) halt(SharedLocks.refusal(thread));
      if (stopsWithJob()) return;
      deadlockedBefore = deadlocked;
      program.resume();
    }
  }

  private void halt(Throwable reason) {
    mpiNode.job.halt(new Failure(number, now(), reason));
  }

  /**
   * Returns the rank and its thread if it is executing the program's code at this moment, and
   * otherwise null. Any thread may call it.
   */
  public @Nullable Running running() {
    Coroutine program = coroutine;
    return program != null && program.isRunning()
        ? new Running(number, Objects.requireNonNull(program.thread()))
        : null;
  }

  @Override
  public boolean isOwnThread() {
    Coroutine program = coroutine;
    return program != null && program.isCurrent();
  }

  @Override
  public Error fail(Error reason) {
    if (isOwnThread()) {
      mpiNode.partition().fail(new Failure(number, mpiNode.now(), reason));
    } else {
      halt(reason);
      // The run reports it, so the thread that it ends need not.
      Thread.currentThread().setUncaughtExceptionHandler((_, _) -> {});
    }
    return reason;
  }

  void checkThread() {
    if (isOwnThread()) return;
    throw fail(
        new Refusal(
            ended
                ? "an MGEN or MPI call was made for it after it had ended"
                : "only the rank's own thread may make its MGEN and MPI calls, and another did"));
  }

  void runBody() throws Exception {
    World world = new World(this);
    if (Objects.requireNonNull(coroutine).thread() != null) world.adoptThread();
    mpiNode.job.newProgram().run(world);
  }

  private void runProgram() {
    try {
      runBody();
      ended = true;
    } catch (OutOfMemoryError | ThreadCoroutine.Abandoned notTheProgramsFault) {
      throw notTheProgramsFault;
    } catch (Exception | Error thrown) {
      coroutine = null;
      mpiNode.partition().fail(new Failure(number, mpiNode.now(), thrown));
    }
  }

  void suspend() {
    try {
      Objects.requireNonNull(coroutine).suspend();
    } catch (IllegalStateException pinned) {
      // The wake-up is already scheduled, so the run must fail even if the program catches this.
      throw fail(new Refusal(String.valueOf(pinned.getMessage())));
    }
  }

  public boolean hasEnded() {
    return ended;
  }

  List<StackTraceElement> stack() {
    return coroutine == null ? List.of() : coroutine.stack();
  }

  public void abandon() {
    if (coroutine != null) coroutine.abandon();
  }
}
