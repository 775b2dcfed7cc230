package nsim.mgen.internal;

/** A send or receive as the engine sees it. */
public interface Transfer {
  /** When it became complete, or {@link Long#MAX_VALUE} while it is not. */
  long completionTime();

  /** The message that was sent or received; only for a complete transfer. */
  Label label();

  default boolean isComplete() {
    return completionTime() != Long.MAX_VALUE;
  }
}
