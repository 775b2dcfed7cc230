package nsim.io.internal.sweep;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/**
 * While open, holds the JVM at Ctrl-C until the sweep has written its table. Each running point
 * stops itself, as a run of its own would.
 */
final class Shutdown implements AutoCloseable {
  /** A program that loops without an MGEN call never stops. */
  private static final long SECONDS_TO_STOP = 20;

  private final CountDownLatch closed = new CountDownLatch(1);
  private final Thread hook = new Thread(this::hold, "nsim-sweep-interruption");

  Shutdown() {
    Runtime.getRuntime().addShutdownHook(hook);
  }

  /** Asks the JVM, since a flag set by the hook would lag behind the points' own hooks. */
  static boolean hasBegun() {
    try {
      Runtime.getRuntime().removeShutdownHook(Thread.currentThread());
      return false;
    } catch (IllegalStateException shuttingDown) {
      return true;
    }
  }

  private void hold() {
    try {
      closed.await(SECONDS_TO_STOP, TimeUnit.SECONDS);
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    closed.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // Going on to System.exit would look, to a point's hook, like a program's call of it.
      while (true) LockSupport.park();
    }
  }
}
