package nsim.engine.internal.stats;

import java.io.Serializable;

/**
 * One packet's move within a watched router. With output buffers it makes two.
 *
 * @param fromOutputBuffer whether this is the second, onto the link
 * @param message the sender's own count of messages
 * @param inputWait behind other packets of its input port
 * @param outputWait then for the output
 */
public record PacketMove(
    int router,
    boolean fromOutputBuffer,
    int sender,
    int message,
    String step,
    int destination,
    int bytes,
    int inputPort,
    int inputChannel,
    int outputPort,
    int outputChannel,
    long ready,
    long leave,
    long tail,
    long inputWait,
    long outputWait)
    implements Serializable {
  /** Then for room downstream. */
  public long creditWait() {
    return leave - ready - inputWait - outputWait;
  }
}
