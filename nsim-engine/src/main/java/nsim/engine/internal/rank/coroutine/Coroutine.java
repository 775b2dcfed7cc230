package nsim.engine.internal.rank.coroutine;

import java.util.List;
import java.util.function.Function;

/** A body that runs only inside {@link #resume}, until it suspends itself or ends. */
public interface Coroutine {
  /** Returns the fastest kind that this JVM allows. */
  static Function<Runnable, Coroutine> fastest() {
    boolean exported =
        Object.class.getModule().isExported("jdk.internal.vm", Coroutine.class.getModule());
    return exported ? StackCoroutine::new : ThreadCoroutine::new;
  }

  void resume();

  /** Called by the body. */
  void suspend();

  /** The frames of a suspended body, innermost first. */
  List<StackTraceElement> stack();

  /** Frees what a suspended body holds; it is never resumed again. */
  void abandon();
}
