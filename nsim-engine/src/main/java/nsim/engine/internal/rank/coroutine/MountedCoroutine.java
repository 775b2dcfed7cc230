package nsim.engine.internal.rank.coroutine;

import java.lang.reflect.Constructor;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.locks.LockSupport;
import jdk.internal.vm.ThreadContainers;
import org.jspecify.annotations.Nullable;

/**
 * A coroutine whose body runs on a virtual thread, for which this object is the scheduler. It runs
 * the virtual thread on whichever thread calls {@link #resume}, so a switch needs no handover
 * between operating-system threads. Choosing a scheduler needs {@code --add-opens
 * java.base/java.lang}.
 */
final class MountedCoroutine implements Coroutine, Executor {
  private static final Constructor<?> BUILDER = builderWithScheduler();
  private static final long LONGEST_WAIT_NANOS = 250_000_000;

  private final Thread thread;

  /** Mounts the thread and runs it until it unmounts. The JDK submits the same one each time. */
  private @Nullable Runnable mount;

  private volatile boolean submitted;
  private volatile boolean running;
  private volatile @Nullable Thread waitingResumer;
  private @Nullable Error thrown;

  MountedCoroutine(Runnable body) {
    try {
      thread =
          ((Thread.Builder) BUILDER.newInstance(this))
              .name("main")
              .inheritInheritableThreadLocals(false)
              .start(() -> runToEnd(body));
    } catch (ReflectiveOperationException impossible) {
      throw new IllegalStateException(impossible);
    }
    // The JDK's list of threads would keep an abandoned body, and its whole run, for ever.
    ThreadContainers.root().remove(thread);
  }

  private static Constructor<?> builderWithScheduler() {
    try {
      Constructor<?> constructor =
          Thread.ofVirtual().getClass().getDeclaredConstructor(Executor.class);
      constructor.setAccessible(true);
      return constructor;
    } catch (NoSuchMethodException absent) {
      throw new IllegalStateException("this JDK's virtual threads take no scheduler", absent);
    }
  }

  private void runToEnd(Runnable body) {
    try {
      body.run();
    } catch (Error failure) {
      thrown = failure;
    } finally {
      running = false;
    }
  }

  /** The JDK calls this when the thread can go on: at its start, a yield or the end of a wait. */
  @Override
  public void execute(Runnable task) {
    if (mount == null) mount = task;
    if (task.equals(mount)) {
      submitted = true;
      LockSupport.unpark(waitingResumer);
    } else {
      // Virtual threads that the body starts inherit its scheduler.
      ForkJoinPool.commonPool().execute(task);
    }
  }

  @Override
  public void resume() {
    running = true;
    while (running && (submitted || awaitSubmission())) {
      submitted = false;
      Objects.requireNonNull(mount).run();
    }
    if (thrown != null) throw thrown;
  }

  private boolean awaitSubmission() {
    waitingResumer = Thread.currentThread();
    long deadline = System.nanoTime() + LONGEST_WAIT_NANOS;
    while (!submitted && deadline - System.nanoTime() > 0) {
      LockSupport.parkNanos(deadline - System.nanoTime());
    }
    waitingResumer = null;
    return submitted;
  }

  @Override
  @SuppressWarnings("ThreadPriorityCheck") // It unmounts, and leaves permit and interrupt alone.
  public void suspend() {
    running = false;
    try {
      Thread.yield();
      if (!running) throw StackCoroutine.pinned();
    } finally {
      running = true;
    }
  }

  @Override
  public boolean isCurrent() {
    return thread.equals(Thread.currentThread());
  }

  @Override
  public Thread thread() {
    return thread;
  }

  @Override
  public boolean isRunning() {
    return running;
  }

  @Override
  public List<StackTraceElement> stack() {
    return List.of(thread.getStackTrace());
  }

  @Override
  public void abandon() {
    // Its frames go with it to the garbage collector.
  }
}
