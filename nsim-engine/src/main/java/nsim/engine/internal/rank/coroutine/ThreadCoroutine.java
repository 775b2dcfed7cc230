package nsim.engine.internal.rank.coroutine;

import java.util.List;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * A coroutine on a virtual thread, for a JVM that does not export its continuations. It is far
 * slower. The two semaphores order all memory effects between the body and its resumer.
 */
public final class ThreadCoroutine implements Coroutine {
  private final Semaphore resumed = new Semaphore(0);
  private final Semaphore suspended = new Semaphore(0);
  private final Thread thread;
  private boolean started;
  private boolean abandoned;
  private volatile boolean running;
  private @Nullable Throwable thrown;

  /** Is thrown inside an abandoned body, to unwind its stack and end its thread. */
  public static final class Abandoned extends Error {}

  public ThreadCoroutine(Runnable body) {
    thread =
        Thread.ofVirtual()
            .name("main")
            .inheritInheritableThreadLocals(false)
            .unstarted(
                () -> {
                  try {
                    body.run();
                  } catch (RuntimeException | Error failure) {
                    thrown = failure;
                  } finally {
                    suspended.release();
                  }
                });
  }

  @Override
  public void resume() {
    running = true;
    if (started) resumed.release();
    else thread.start();
    started = true;
    suspended.acquireUninterruptibly();
    running = false;
    if (thrown instanceof Error error) throw error;
    if (thrown instanceof RuntimeException exception) throw exception;
  }

  @Override
  public void suspend() {
    if (!abandoned) {
      suspended.release();
      resumed.acquireUninterruptibly();
    }
    if (abandoned) throw new Abandoned();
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
    abandoned = true;
    resumed.release();
  }
}
