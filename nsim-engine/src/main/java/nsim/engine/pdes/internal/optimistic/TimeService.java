package nsim.engine.pdes.internal.optimistic;

import java.util.OptionalLong;
import java.util.function.Consumer;

/**
 * Time management in the shape of the High Level Architecture's (IEEE 1516). A federate is granted
 * a time only when no message for that time or before can still be sent to it. It has at most one
 * request open, and a request is a promise to send nothing before the time granted plus its
 * lookahead. Any thread may call.
 */
interface TimeService {
  void setLookahead(int federate, long lookahead);

  /** Sends a message in timestamp order, no earlier than the sender has promised. */
  void send(int federate, int receiver, TimedInput message);

  /** Asks for exactly this time. */
  void timeAdvanceRequest(int federate, long time);

  /** Asks for this time, or that of the next message if it is earlier. */
  void nextMessageRequest(int federate, long time);

  /**
   * Grants the open request if it can, after delivering the messages up to the time granted. A
   * next-message request is not granted at or after the end.
   */
  OptionalLong timeAdvanceGrant(int federate, long end, Consumer<TimedInput> receiver);

  /** The time of the earliest message not yet delivered. */
  long earliestMessage();

  /** Delivers every message that is left, as a federation ends. */
  void flush(Consumer<TimedInput> receiver);
}
