package nsim.engine.internal.matching;

import org.jspecify.annotations.Nullable;

/** A rank, as the message layer sees it. */
public interface MessageOwner {
  /** Its number among all ranks. */
  int rank();

  /** Its own clock, which may be ahead of its node's. */
  long now();

  /** When the call that it is in began. */
  long callStart();

  long nextMessageId();

  /** One more of its messages is at a NIC, where it counts against {@code node.send-queue}. */
  void joinSendQueue();

  void leaveSendQueue();

  /** Returns the receive that takes a message which has come, if one is posted. */
  @Nullable Receive offer(IncomingMessage message);

  /** One of its sends or receives is complete. */
  void completed(Operation operation);
}
