package nsim.engine.internal.rank.coroutine;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A piece of code, called the body, that can suspend itself and be resumed later. It runs only
 * inside {@link #resume}. Each rank's program is the body of one coroutine.
 */
public interface Coroutine {
  /**
   * Returns a factory for the fastest kind of coroutine that this JVM allows. Several bodies may
   * see the same {@link Thread}.
   */
  static Function<Runnable, Coroutine> fastest() {
    return continuationsAreExported() ? StackCoroutine::new : ThreadCoroutine::new;
  }

  /**
   * Returns a factory for fast coroutines that give each body a thread of its own, and so its own
   * thread-locals and locks. Returns the fallback if this JVM does not allow those.
   */
  static Function<Runnable, Coroutine> withOwnThread(Function<Runnable, Coroutine> fallback) {
    boolean open = Object.class.getModule().isOpen("java.lang", Coroutine.class.getModule());
    return open && continuationsAreExported() ? MountedCoroutine::new : fallback;
  }

  private static boolean continuationsAreExported() {
    return Object.class.getModule().isExported("jdk.internal.vm", Coroutine.class.getModule());
  }

  /**
   * Runs the body until it suspends itself or ends. If the body is blocked in Java for a long time,
   * this may return early with {@link #isRunning} true, and must then be called again.
   */
  void resume();

  /** Suspends the body until the next {@link #resume}. Only the body may call it. */
  void suspend();

  /** Tells whether the caller is the body. */
  boolean isCurrent();

  /** The body's own thread, if it has one. */
  default @Nullable Thread thread() {
    return null;
  }

  /**
   * Tells whether the body has been resumed, and has not yet suspended itself or ended. Any thread
   * may call it. It is always false for a body with no thread of its own.
   */
  default boolean isRunning() {
    return false;
  }

  /** The frames of a body that is suspended or has its own thread, innermost first. */
  List<StackTraceElement> stack();

  /** Frees what a suspended body holds; it is never resumed again. */
  void abandon();
}
