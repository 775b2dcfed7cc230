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
    return stackCoroutines(/* ownCode= */ false);
  }

  /** Like {@link #fastest}, for bodies of which {@link #runsOwnCode} holds. */
  static Function<Runnable, Coroutine> forOwnCode() {
    return stackCoroutines(/* ownCode= */ true);
  }

  private static Function<Runnable, Coroutine> stackCoroutines(boolean ownCode) {
    if (!continuationsAreExported()) return ThreadCoroutine::new;
    return body -> new StackCoroutine(body, ownCode);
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

  /**
   * Whether the body is known to be one of nsim's own programs. Those print nothing and share
   * nothing that changes, so it cannot be told when their code runs between two calls.
   */
  default boolean runsOwnCode() {
    return false;
  }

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
