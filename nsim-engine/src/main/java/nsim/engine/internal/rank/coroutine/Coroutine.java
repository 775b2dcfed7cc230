package nsim.engine.internal.rank.coroutine;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A body that runs only inside {@link #resume}, until it suspends itself or ends. */
public interface Coroutine {
  /** Returns the fastest kind that this JVM allows. Its bodies may share a {@link Thread}. */
  static Function<Runnable, Coroutine> fastest() {
    return continuationsAreExported() ? StackCoroutine::new : ThreadCoroutine::new;
  }

  /**
   * Returns a kind that is fast and gives each body a thread of its own, and so its own
   * thread-locals and locks, or else the fallback if this JVM allows none.
   */
  static Function<Runnable, Coroutine> withOwnThread(Function<Runnable, Coroutine> fallback) {
    boolean open = Object.class.getModule().isOpen("java.lang", Coroutine.class.getModule());
    return open && continuationsAreExported() ? MountedCoroutine::new : fallback;
  }

  private static boolean continuationsAreExported() {
    return Object.class.getModule().isExported("jdk.internal.vm", Coroutine.class.getModule());
  }

  /**
   * Runs the body. It may return while the body {@link #isRunning}, if that has been blocked in
   * Java for a while, and must then be called again.
   */
  void resume();

  /** Called by the body. */
  void suspend();

  /** Tells whether the caller is the body. */
  boolean isCurrent();

  /** The body's own thread, if it has one. */
  default @Nullable Thread thread() {
    return null;
  }

  /** Tells any thread whether a body with its own thread is between a resume and its next stop. */
  default boolean isRunning() {
    return false;
  }

  /** The frames of a body that is suspended or has its own thread, innermost first. */
  List<StackTraceElement> stack();

  /** Frees what a suspended body holds; it is never resumed again. */
  void abandon();
}
