package nsim.mgen;

/** Describes a message. */
public interface Status {
  /** Returns the sender's rank in the communicator that carried the message. */
  int source();

  /** Returns the tag that the sender gave. */
  int tag();

  /** Returns the simulated size. */
  long bytes();

  /** Tells whether the message carries a value. */
  boolean hasPayload();

  /**
   * Returns the value that the message carries, as it was when it was sent.
   *
   * @throws IllegalStateException if there is none, or it is not of this type
   */
  <T> T payload(Class<T> type);
}
