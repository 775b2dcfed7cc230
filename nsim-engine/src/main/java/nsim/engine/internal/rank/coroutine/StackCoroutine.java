package nsim.engine.internal.rank.coroutine;

import java.util.List;
import jdk.internal.vm.Continuation;
import jdk.internal.vm.ContinuationScope;

/**
 * A coroutine on the resuming thread's own stack, which needs {@code --add-exports
 * java.base/jdk.internal.vm}. While suspended it is only a copy of its frames on the heap.
 */
final class StackCoroutine extends Continuation implements Coroutine {
  private static final ContinuationScope SCOPE = new ContinuationScope("nsim");

  StackCoroutine(Runnable body) {
    super(SCOPE, body);
  }

  @Override
  public void resume() {
    run();
  }

  @Override
  public void suspend() {
    Continuation.yield(SCOPE);
  }

  @Override
  public boolean isCurrent() {
    return equals(getCurrentContinuation(SCOPE));
  }

  @Override
  public List<StackTraceElement> stack() {
    return List.of(getStackTrace());
  }

  @Override
  public void abandon() {
    // Its frames go with it to the garbage collector.
  }

  @Override
  protected void onPinned(Pinned reason) {
    throw pinned();
  }

  static IllegalStateException pinned() {
    return new IllegalStateException(
        "a rank cannot make MGEN calls, or otherwise spend simulated time, inside a static"
            + " initialiser or a native call");
  }
}
