package nsim.mgen.internal;

import java.util.function.Consumer;

/** A send or receive as the engine sees it. */
public interface Transfer {
  /** When it became complete, or {@link Long#MAX_VALUE} while it is not. */
  long completionTime();

  /** The message that was sent or received; only for a complete transfer. */
  Label label();

  default boolean isComplete() {
    return completionTime() != Long.MAX_VALUE;
  }

  /**
   * Cancels a receive that nothing has matched, so that it completes with no message. Tells whether
   * it did.
   */
  default boolean cancel() {
    return false;
  }

  /** Sets an action that is given the message when this receive completes. */
  default void onDelivery(Consumer<? super Label> action) {
    throw new UnsupportedOperationException("only a receive is delivered");
  }
}
